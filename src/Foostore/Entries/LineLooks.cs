using System.Buffers;

namespace Foostore.Entries;

internal static class LineLooks
{
    /// <summary>More words may well be a passphrase.</summary>
    private const int MostTitleWords = 3;

    /// <summary>Names have no more than <c>myBank2go</c>.</summary>
    private const int MostHumpsInName = 2;

    private static readonly SearchValues<char> PasswordSymbols = SearchValues.Create("!%^*~{}|;?");

    public static LineLook Of(TextBlock line)
    {
        var text = line.Value.Trim();
        var words = text.Split(' ', MostTitleWords + 1);
        if (line.Key is not null || text is [] or ['#', ' ', ..] || text.Contains("://", StringComparison.Ordinal))
        {
            return LineLook.Title;
        }

        if (words.Length > 1)
        {
            var isTitle = words.Length <= MostTitleWords && char.IsUpper(text[0]) && text.All(IsLetterOrBlank);
            return isTitle ? LineLook.Title : LineLook.Words;
        }

        if (WordShapes.IsHost(text) || WordShapes.IsMailAddress(text))
        {
            return LineLook.Words;
        }

        if (HasPasswordSymbol(text) || text.Zip(text.Skip(1)).Count(IsHump) > MostHumpsInName)
        {
            return LineLook.Random;
        }

        return text.Any(char.IsDigit) ? LineLook.WordWithDigits : LineLook.Words;
    }

    /// <summary>One that the name of a user or a site would hardly have.</summary>
    public static bool HasPasswordSymbol(string word) => word.AsSpan().ContainsAny(PasswordSymbols);

    private static bool IsLetterOrBlank(char c) => char.IsLetter(c) || c == ' ';

    private static bool IsHump((char First, char Second) pair) =>
        (char.IsLower(pair.First) && char.IsUpper(pair.Second))
        || (char.IsDigit(pair.First) && char.IsLetter(pair.Second));
}
