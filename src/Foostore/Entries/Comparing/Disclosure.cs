using System.Globalization;

namespace Foostore.Entries.Comparing;

/// <summary>
/// Decides what a comparison shows unasked. Any text may be a secret, so only the few forms that are known to be
/// harmless are shown, and only if they repeat no password of either version.
/// </summary>
internal sealed class Disclosure(IEnumerable<string> passwords)
{
    private const int LongestLabel = 32;
    private const int MostLabelWords = 3;
    private const int LongestWordWithDigit = 8;
    private const int MostHumps = 3;
    private const int LongestPathWord = 12;

    /// <summary>A shorter password is found in other text by chance.</summary>
    private const int ShortestRepeat = 4;

    private static readonly string[] UsualLabels =
    [
        .. UsualKeys.Password,
        .. UsualKeys.Username,
        .. UsualKeys.Url,
        .. UsualKeys.Otp,
        .. UsualKeys.Notes,
        .. UsualKeys.Expires,
    ];

    private readonly string[] passwords = [.. passwords];

    /// <summary>A sentence with a colon reads as a field, and then its key is as secret as the rest.</summary>
    public bool ShowsKey(EntryPart part) =>
        part.Kind switch
        {
            PartKind.Field or PartKind.JsonValue when UsualLabels.Has(part.Key) => true,
            PartKind.Field => IsLabel(part.Key) && !RepeatsPassword(part.Key) && !StartsPassword(part.Key + ":"),
            PartKind.JsonValue => part.Steps.All(IsLabel) && !RepeatsPassword(part.Key),
            _ => false,
        };

    public bool ShowsValue(EntryPart part) => HasHarmlessForm(part.Key, part.Value) && !RepeatsPassword(part.Value);

    private static bool HasHarmlessForm(string key, string value)
    {
        if (UsualKeys.Username.Has(key))
        {
            return value.All(c => char.IsLetterOrDigit(c) || c is '@' or '.' or '_' or '-' or '+');
        }

        if (UsualKeys.Expires.Has(key))
        {
            return DateOnly.TryParseExact(value, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out _);
        }

        return UsualKeys.Url.Has(key) && IsPlainAddress(value);
    }

    /// <summary>A token can stand before the host, in the query, or in the path, as a webhook's does.</summary>
    private static bool IsPlainAddress(string url)
    {
        var afterScheme = url.Split("://", 2) switch
        {
            ["http" or "https", var rest] => rest,
            _ => url,
        };
        var steps = afterScheme.Split('/');
        var address = steps[0].Split(':', 2);
        var isHost = afterScheme != url || address[0].Contains('.') || address[0] == "localhost";
        return isHost
            && address[0].All(c => char.IsLetterOrDigit(c) || c is '.' or '-')
            && (address.Length == 1 || (address[0].Contains('.') && address[1].All(char.IsAsciiDigit)))
            && steps.Skip(1).All(word => word.Length <= LongestPathWord && word.All(char.IsAsciiLetterLower));
    }

    /// <summary>A few words. Digits count only as in <c>s3_key</c>, or in the <c>url (2)</c> of an import.</summary>
    private static bool IsLabel(string key)
    {
        var words = key is [.. var stem, ' ', '(', >= '0' and <= '9', ')'] ? stem : key;
        var isIdentifier = words.Contains('_') && !words.Contains(' ');
        return words.Length <= LongestLabel
            && words.Count(' ') < MostLabelWords
            && words.All(c => char.IsLetter(c) || c is ' ' or '_' or '-' or '.' || (isIdentifier && char.IsDigit(c)))
            && !words.Split(' ', '_', '-', '.').Any(LooksRandom);
    }

    /// <summary>As the end of <c>sk_live_AbC123xyz789</c>, and unlike <c>oauth2</c> or <c>accessKeyId</c>.</summary>
    private static bool LooksRandom(string word)
    {
        var humps = word.Zip(word.Skip(1)).Count(pair => char.IsLower(pair.First) && char.IsUpper(pair.Second));
        return humps > MostHumps || (word.Any(char.IsDigit) && (humps > 0 || word.Length > LongestWordWithDigit));
    }

    private bool StartsPassword(string text) =>
        passwords.Any(password => password.StartsWith(text, StringComparison.Ordinal));

    private bool RepeatsPassword(string text) =>
        passwords.Any(password =>
            text == password
            || (password.Length >= ShortestRepeat && text.Contains(password, StringComparison.OrdinalIgnoreCase))
        );
}
