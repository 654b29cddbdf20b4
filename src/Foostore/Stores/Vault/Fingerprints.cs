namespace Foostore.Stores.Vault;

/// <summary>Fingerprints as people read and type them.</summary>
internal static class Fingerprints
{
    public static string Display(string hex) => string.Join('-', hex.Chunk(4).Select(group => new string(group)));

    public static string Parse(string typed)
    {
        var hex = string.Concat(typed.Where(c => c is not ('-' or ':') && !char.IsWhiteSpace(c))).ToLowerInvariant();
        if (hex.Length != 2 * StoreKey.IdLength || !hex.All(char.IsAsciiHexDigit))
        {
            throw FoostoreException.Refused(
                "A fingerprint is 32 hex digits. 'foostore status' on another device prints it."
            );
        }

        return hex;
    }
}
