namespace Foostore.Stores.Classic;

/// <summary>The settings that, with the PIN, make a classic store's cipher.</summary>
internal sealed record ClassicOptions(
    string KeyFile,
    int KeyLength = 32,
    string Algorithm = "AES-256-CBC",
    string AddToIv = "Hello world"
)
{
    /// <summary>Another cause for what looks like a wrong PIN. Null if the two settings agree.</summary>
    public string? Disagreement =>
        Algorithm.Equals($"AES-{KeyLength * 8}-CBC", StringComparison.OrdinalIgnoreCase)
            ? null
            : $"The settings disagree too: enc_alg is {Algorithm}, but key_length is {KeyLength}, "
                + $"which decides and means AES-{KeyLength * 8}-CBC. Set both to what the store was written with.";
}
