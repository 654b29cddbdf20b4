using System.Numerics;
using System.Security.Cryptography;

namespace Foostore.Passwords;

/// <summary>Draws passwords so that every possible one is equally likely.</summary>
internal static class PasswordGenerator
{
    public const int DefaultLength = 24;
    public const int LongestLength = 1024;
    public const int MostWords = 100;

    /// <summary>The last class is the symbols: all of ASCII's but the quotes and the backslash.</summary>
    private static readonly string[] Classes =
    [
        "abcdefghijklmnopqrstuvwxyz",
        "ABCDEFGHIJKLMNOPQRSTUVWXYZ",
        "0123456789",
        "!#$%&()*+,-./:;<=>?@[]^_{|}~",
    ];

    /// <summary>Has a character of every class.</summary>
    public static (string Password, double Bits) Characters(int length, bool withSymbols, bool withColon = true)
    {
        var symbols = withColon ? Classes[^1] : Classes[^1].Replace(":", "", StringComparison.Ordinal);
        string[] classes = withSymbols ? [.. Classes[..^1], symbols] : Classes[..^1];
        if (length < classes.Length || length > LongestLength)
        {
            throw FoostoreException.Refused(
                $"--length must be from {classes.Length}, one for each kind of character, to {LongestLength}."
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
