using System.Numerics;
using System.Security.Cryptography;

namespace Foostore.Passwords;

/// <summary>Draws passwords so that every possible one is equally likely.</summary>
internal static class PasswordGenerator
{
    public const int DefaultLength = 24;
    public const int LongestLength = 1024;
    public const int MostWords = 100;

    /// <summary>All of ASCII's but the quotes and the backslash.</summary>
    public const string UsualSymbols = "!#$%&()*+,-./:;<=>?@[]^_{|}~";

    private static readonly string[] LettersAndDigits =
    [
        "abcdefghijklmnopqrstuvwxyz",
        "ABCDEFGHIJKLMNOPQRSTUVWXYZ",
        "0123456789",
    ];

    /// <summary>The symbols that a user listed, each once, since a repeat would be drawn more often.</summary>
    public static string SymbolsIn(string typed) =>
        typed.Length > 0 && typed.All(c => c is > ' ' and <= '~' && !char.IsAsciiLetterOrDigit(c))
            ? string.Concat(typed.Distinct())
            : throw FoostoreException.Refused(
                "--symbols takes ASCII symbols, such as '!#-_', with no letter, digit or blank. "
                    + "For none, use --no-symbols."
            );

    public static (string Password, double Bits) Characters(int length, bool withSymbols, bool withColon = true) =>
        Characters(length, withSymbols ? UsualSymbols : "", withColon);

    /// <summary>Has a small letter, a capital, a digit and, unless there are none, one of the symbols.</summary>
    /// <param name="withColon">False leaves the colon out, unless it is the only symbol.</param>
    public static (string Password, double Bits) Characters(int length, string symbols, bool withColon)
    {
        if (!withColon && symbols != ":")
        {
            symbols = symbols.Replace(":", "", StringComparison.Ordinal);
        }

        string[] classes = symbols.Length > 0 ? [.. LettersAndDigits, symbols] : LettersAndDigits;
        if (length < classes.Length || length > LongestLength)
        {
            throw FoostoreException.Refused(
                $"The length must be from {classes.Length}, one for each kind of character, to {LongestLength}."
            );
        }

        // Drawing again is unbiased, which putting in the missing kinds would not be.
        var alphabet = string.Concat(classes);
        while (true)
        {
            var password = RandomNumberGenerator.GetString(alphabet, length);
            if (classes.All(kind => password.AsSpan().ContainsAny(kind)))
            {
                return (password, BigInteger.Log(CountWithEveryClass(classes, alphabet.Length, length), 2));
            }
        }
    }

    /// <summary>Joined by hyphens or, without symbols, by spaces.</summary>
    public static (string Password, double Bits) Words(int count, bool withSymbols)
    {
        if (count is < 1 or > MostWords)
        {
            throw FoostoreException.Refused($"--words must be from 1 to {MostWords}.");
        }

        // Four words of the list have a hyphen of their own.
        var words = Array.FindAll(WordList.Words, word => !word.Contains('-'));
        return (
            string.Join(withSymbols ? '-' : ' ', RandomNumberGenerator.GetItems<string>(words, count)),
            count * Math.Log2(words.Length)
        );
    }

    /// <summary>The strings that have the other classes, less those of them that lack the first.</summary>
    private static BigInteger CountWithEveryClass(ReadOnlySpan<string> classes, int alphabet, int length) =>
        classes.IsEmpty
            ? BigInteger.Pow(alphabet, length)
            : CountWithEveryClass(classes[1..], alphabet, length)
                - CountWithEveryClass(classes[1..], alphabet - classes[0].Length, length);
}
