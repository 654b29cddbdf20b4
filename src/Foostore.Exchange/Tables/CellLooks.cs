namespace Foostore.Exchange.Tables;

/// <summary>What the text of a cell gives away.</summary>
internal static class CellLooks
{
    /// <summary>Words, with no more punctuation than people put in the name of a column.</summary>
    public static bool IsName(string cell) =>
        cell.Length < 60 && cell.All(c => char.IsLetterOrDigit(c) || " \t_-.:*/()'’\"\uFEFF".Contains(c));

    /// <summary>An address of the web or of mail, which no column is called.</summary>
    public static bool IsValue(string cell) =>
        HasScheme(cell) || (cell.Split('@') is [{ Length: > 0 }, var host] && IsUrl(host));

    public static bool HasScheme(string cell) => cell.Contains("://", StringComparison.Ordinal);

    /// <summary>With a scheme, or as <c>example.com/login</c> or <c>10.0.0.1:8080</c>.</summary>
    public static bool IsUrl(string cell)
    {
        if (cell.Any(char.IsWhiteSpace))
        {
            return false;
        }

        var labels = cell.Split('/', ':', '?')[0].Split('.');
        var isHost = labels.All(label => label.Length > 0 && label.All(c => char.IsLetterOrDigit(c) || c == '-'));
        var endsWell = labels is [_, .., { Length: > 1 } last] && last.All(char.IsLetter);
        var isNumeric = labels.Length == 4 && labels.All(label => label.All(char.IsAsciiDigit));
        return HasScheme(cell) || (isHost && (endsWell || isNumeric));
    }

    /// <summary>The addresses in a cell, which is the cell itself unless it is plainly a list.</summary>
    public static List<string> Urls(string cell)
    {
        List<string> urls = [];
        var words = cell.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        foreach (var word in words.Select(word => word.Trim(',', ';', '|')).Where(word => word.Length > 0))
        {
            urls.AddRange(Joined(word));
        }

        return urls.Count > 1 && urls.All(IsUrl) ? urls : [cell];
    }

    // A path or a query may hold these separators too, so behind one only a scheme starts another address.
    private static string[] Joined(string word)
    {
        var pieces = word.Split(',', ';', '|');
        var hasPath = pieces.SkipLast(1).Any(piece => piece.Split("://", 2)[^1].AsSpan().ContainsAny('/', '?', '#'));
        var isList = hasPath ? pieces.Skip(1).All(StartsWithScheme) : pieces.All(IsUrl);
        return isList ? pieces : [word];
    }

    private static bool StartsWithScheme(string text) =>
        text.Split("://", 2) is [{ Length: > 0 } scheme, _] && scheme.All(char.IsAsciiLetterOrDigit);
}
