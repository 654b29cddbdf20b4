namespace Foostore.Entries;

/// <summary>A <c>user:password</c> word, split at its last inner colon as the original programs do.</summary>
internal readonly record struct ClassicToken(int Start, int Colon, int End)
{
    /// <summary>
    /// The tokens in a line or in a field's value. URLs are not tokens; nor, in a field, are times and host:port.
    /// </summary>
    public static IEnumerable<ClassicToken> In(string text, TextBlock block)
    {
        if (UsualKeys.Url.Has(block.Key) || UsualKeys.Otp.Has(block.Key))
        {
            yield break;
        }

        foreach (var (start, end) in Words(text, block.AfterColon, block.End))
        {
            var colon = text.AsSpan(start..(end - 1)).LastIndexOf(':');
            if (
                colon > 0
                && !IsUrl(text.AsSpan(start..end))
                && !(block.Key is not null && IsTimeOrPort(text.AsSpan(start..end), colon))
            )
            {
                yield return new ClassicToken(start, start + colon, end);
            }
        }
    }

    /// <summary>The runs of characters that are not ASCII white space.</summary>
    public static IEnumerable<(int Start, int End)> Words(string text, int from, int to)
    {
        while (from < to)
        {
            var end = text.AsSpan(from..to).IndexOfAny(" \t\r\n\f") is >= 0 and var length ? from + length : to;
            if (end > from)
            {
                yield return (from, end);
            }

            from = end + 1;
        }
    }

    private static bool IsUrl(ReadOnlySpan<char> word) =>
        word[word.IndexOf(':')..].StartsWith("://")
        || word.StartsWith("mailto:")
        || word.StartsWith("jdbc:")
        || word.StartsWith("url:", StringComparison.OrdinalIgnoreCase);

    private static bool IsTimeOrPort(ReadOnlySpan<char> word, int colon) =>
        word.Trim("0123456789:-+.,TZ").IsEmpty
        || (
            !word[(colon + 1)..].ContainsAnyExceptInRange('0', '9')
            && !word.Contains('@')
            && (word.Contains('.') || word.StartsWith("localhost:"))
        );
}
