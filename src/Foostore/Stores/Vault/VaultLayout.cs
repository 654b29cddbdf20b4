using System.Text.Json;

namespace Foostore.Stores.Vault;

/// <summary>The files of a vault.</summary>
internal static class VaultLayout
{
    public const int Format = 2;

    private const string EntriesFolder = "entries/";
    private const string Ending = ".age";

    private const string Readme = """
        # A foostore vault

        Every encrypted file here is a standard age file (https://age-encryption.org/v1), so the
        secrets can be read without foostore. You need `age` (1.3 or later for a post-quantum key)
        and a member's identity file with its PIN, or the paper key saved as `identity.age`.

            age -d -i identity.age keyring.age > store-keys.txt
            age -d -i store-keys.txt entries/ab/FILE.age | head -n 1     # the name, as JSON
            age -d -i store-keys.txt entries/ab/FILE.age | tail -n +2    # the content, exactly

        `store-keys.txt` opens everything: keep it out of this folder, and destroy it afterwards.

        Do not commit here with plain git. foostore refuses a commit that it has not sealed.

        """;

    /// <summary>The files that are the same in every vault.</summary>
    public static IEnumerable<(string Path, string Text)> FixedFiles =>
        [
            (".gitattributes", "* binary -delta\n"),
            (StoreFormats.VaultMarker, $"{{\"format\": {Format}}}\n"),
            ("README.md", Readme),
        ];

    public static string PathOf(string id) => $"{EntriesFolder}{id.AsSpan(0, 2)}/{id.AsSpan(2)}{Ending}";

    /// <summary>The id of an entry's file, or null for any other path.</summary>
    public static string? IdOf(string path)
    {
        var isEntryFile =
            path.Length == EntriesFolder.Length + 33 + Ending.Length
            && path.StartsWith(EntriesFolder, StringComparison.Ordinal)
            && path.EndsWith(Ending, StringComparison.Ordinal);
        if (!isEntryFile)
        {
            return null;
        }

        return string.Concat(path.AsSpan(EntriesFolder.Length, 2), path.AsSpan(EntriesFolder.Length + 3, 30));
    }

    /// <summary>
    /// A marker that cannot be read at all passes here, and is found by comparing it with the sealed commit.
    /// </summary>
    public static void RefuseLaterFormat(byte[]? marker)
    {
        try
        {
            var reader = new Utf8JsonReader(marker);
            while (reader.Read())
            {
                var isFormat = reader.TokenType == JsonTokenType.PropertyName && reader.ValueTextEquals("format"u8);
                if (!isFormat || !reader.Read())
                {
                    continue;
                }

                var format = reader.GetDouble();
                if (format > Format)
                {
                    throw FoostoreException.Failed(
                        $"This vault has format {format}, and this release knows formats up to {Format}: "
                            + "update foostore."
                    );
                }
            }
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or FormatException)
        {
            return;
        }
    }
}
