using System.Buffers;

namespace Foostore.Entries;

internal static class LineLooks
{
    /// <summary>More words may well be a passphrase.</summary>
    private const int MostTitleWords = 3;

    /// <summary>Names have no more than <c>myBank2go</c>.</summary>
    private const int MostHumpsInName = 2;

    private static readonly SearchValues<char> PasswordSymbols = SearchValues.Create("!%^*~{}|;?");

    private static readonly SearchValues<char> SymbolsOfNamesToo = SearchValues.Create("#$&@=<>");

    public static LineLook Of(TextBlock line)
    {
        var text = line.Value.Trim();
        var words = text.Split(' ', MostTitleWords + 1);
        if (
            line.Key is not null
            || text is [] or ['#', ' ', ..] or ['#', '!', '/', ..]
            || text.Contains("://", StringComparison.Ordinal)
        )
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
            return LineLook.Name;
        }

        if (IsRandom(text))
        {
            return LineLook.Random;
        }

        if (text.Any(char.IsDigit))
        {
            return LineLook.WordWithDigits;
        }

        return char.IsUpper(text[0]) ? LineLook.Name : LineLook.Words;
    }

    public static bool IsRandom(string word)
    {
        // Without digits, 'Bank!' and 'AT&T' are names.
        var hasSymbol = word.Any(char.IsDigit)
            ? word.AsSpan().ContainsAny(PasswordSymbols) || word.AsSpan().ContainsAny(SymbolsOfNamesToo)
            : word.AsSpan().TrimEnd("!?").ContainsAny(PasswordSymbols);
        return hasSymbol || Humps(word) > MostHumpsInName;
    }

    public static bool OpensPrivateKey(string line) => line.EndsWith("PRIVATE KEY-----", StringComparison.Ordinal);

    /// <summary>How often a capital follows a small letter, or a letter a digit.</summary>
    public static int Humps(string word) => word.Zip(word.Skip(1)).Count(IsHump);

    private static bool IsLetterOrBlank(char c) => char.IsLetter(c) || c == ' ';

    private static bool IsHump((char First, char Second) pair) =>
        (char.IsLower(pair.First) && char.IsUpper(pair.Second))
        || (char.IsDigit(pair.First) && char.IsLetter(pair.Second));
}
