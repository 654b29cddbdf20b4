namespace Foostore.Entries;

/// <summary>Tells a user's name from the start of a random password that holds a colon.</summary>
internal static class UserNames
{
    /// <summary>Besides letters and digits. A colon, since a classic word is split at its last.</summary>
    private const string Symbols = @"._-@+\':";

    private const int ShortestName = 3;
    private const int ShortestNumber = 4;

    private static readonly string[] UsualAccounts = ["admin", "administrator", "root", "guest"];

    public static bool IsUsualAccount(string word) => UsualAccounts.Has(word);

    /// <summary>False for <c>x7!k</c> and <c>N1fHmly</c>.</summary>
    public static bool IsPossible(string word)
    {
        var isJumbled = LineLooks.Humps(word) > 1 && word.Any(char.IsUpper) && word.Any(char.IsLower);
        return word.All(c => char.IsLetterOrDigit(c) || Symbols.Contains(c))
            && (!isJumbled || WordShapes.IsMailAddress(word));
    }

    /// <summary>As <c>kim</c>, <c>John.Doe7</c>, <c>CORP\kim</c>, a mail address or a customer number.</summary>
    public static bool IsOrdinary(string word)
    {
        if (WordShapes.IsMailAddress(word) || (word.Length >= ShortestNumber && word.All(char.IsAsciiDigit)))
        {
            return true;
        }

        var hasDomain = word.IndexOf('\\') >= ShortestName;
        var name = hasDomain ? word[(word.IndexOf('\\') + 1)..] : word;
        var parts = name.AsSpan().TrimEnd("0123456789").ToString().Split('.', '_', '-');
        return parts.All(IsWord) && parts.Any(part => part.Length >= ShortestName);
    }

    private static bool IsWord(string part) =>
        part.Length > 0 && part.All(char.IsLetter) && !part.Skip(1).Any(char.IsUpper);
}
