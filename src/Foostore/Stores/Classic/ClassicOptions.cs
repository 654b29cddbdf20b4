namespace Foostore.Stores.Classic;

/// <summary>The settings that, with the PIN, make a classic store's cipher.</summary>
internal sealed record ClassicOptions(
    string KeyFile,
    int KeyLength = 32,
    string Algorithm = "AES-256-CBC",
    string AddToIv = "Hello world"
);
