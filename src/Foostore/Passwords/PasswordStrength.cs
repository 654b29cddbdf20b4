using Foostore.Text;

namespace Foostore.Passwords;

/// <summary>
/// Estimates the bits it takes to guess a password: the cheapest way to spell it from single characters,
/// common words, runs on the keyboard or in the alphabet, years and repeats.
/// </summary>
internal static class PasswordStrength
{
    public const int WeakBelowBits = 50;

    private const int LongestExamined = 100;
    private const int ShortestPattern = 3;
    private const int LongestWord = 14;
    private const string Disguises = "@4310$57";
    private const string Disguised = "aaeiosst";

    private static readonly string[] Runs =
    [
        "abcdefghijklmnopqrstuvwxyz",
        "01234567890",
        "qwertyuiop",
        "qwertzuiop",
        "azertyuiop",
        "asdfghjkl",
        "zxcvbnm",
        "!@#$%^&*()",
        "1qaz2wsx3edc4rfv",
    ];
    private static readonly Dictionary<string, float>.AlternateLookup<ReadOnlySpan<char>> WordBits = LoadWords();

    public static bool IsWeak(string password) => Bits(password) < WeakBelowBits;

    public static double Bits(string password)
    {
        var text = password[..Math.Min(password.Length, LongestExamined)];
        var lower = text.ToLowerInvariant();
        var plain = string.Concat(lower.Select(c => Disguises.IndexOf(c) is >= 0 and var at ? Disguised[at] : c));
        var characterBits = Math.Log2(PoolSize(text));

        // cheapest[n] is the cost of the first n characters.
        var cheapest = new double[text.Length + 1];
        for (var end = 1; end <= text.Length; end++)
        {
            cheapest[end] = cheapest[end - 1] + characterBits;

            // What is no repeat or run does not become one by growing, so those searches stop early.
            var (isRepeat, isRun) = (true, true);
            for (var start = end - ShortestPattern; start >= 0 && (isRepeat || end - start <= LongestWord); start--)
            {
                isRepeat = isRepeat && IsRepeat(text, start, end);
                isRun = isRun && IsRun(lower.AsSpan(start..end));
                var bits = Math.Min(
                    isRun ? 6 + Math.Log2(end - start) : double.PositiveInfinity,
                    WordOrNumberBits(lower.AsSpan(start..end), plain.AsSpan(start..end))
                );
                bits += double.IsFinite(bits) ? CapitalBits(text.AsSpan(start..end)) : 0;
                cheapest[end] = Math.Min(
                    cheapest[end],
                    cheapest[start] + (isRepeat ? Math.Min(bits, Math.Log2(end - start) + 2) : bits)
                );
            }
        }

        return cheapest[^1];
    }

    private static double WordOrNumberBits(ReadOnlySpan<char> lower, ReadOnlySpan<char> plain) =>
        WordBits.TryGetValue(lower, out var word) ? word
        : lower is ['1', '9', _, _] or ['2', '0', _, _] && !lower.ContainsAnyExceptInRange('0', '9') ? 7
        : !plain.SequenceEqual(lower) && WordBits.TryGetValue(plain, out var disguised) ? disguised + 2
        : !lower.ContainsAnyExceptInRange('0', '9') ? 4 + (lower.Length * Math.Log2(10))
        : double.PositiveInfinity;

    private static int CapitalBits(ReadOnlySpan<char> part) =>
        !part.ContainsAnyInRange('A', 'Z') ? 0
        : !part[1..].ContainsAnyInRange('A', 'Z') || !part.ContainsAnyInRange('a', 'z') ? 1
        : part.Length;

    /// <summary>A copy of something earlier, which it may overlap, as in <c>aaaa</c> and <c>abababab</c>.</summary>
    private static bool IsRepeat(string text, int start, int end) =>
        text.AsSpan(0, end - 1).Contains(text.AsSpan(start..end), StringComparison.Ordinal);

    private static bool IsRun(ReadOnlySpan<char> part)
    {
        Span<char> backwards = stackalloc char[part.Length];
        part.CopyTo(backwards);
        backwards.Reverse();
        foreach (var run in Runs)
        {
            if (run.AsSpan().IndexOf(part) >= 0 || run.AsSpan().IndexOf(backwards) >= 0)
            {
                return true;
            }
        }

        return false;
    }

    private static int PoolSize(string text) =>
        (text.Any(char.IsAsciiLetterLower) ? 26 : 0)
        + (text.Any(char.IsAsciiLetterUpper) ? 26 : 0)
        + (text.Any(char.IsAsciiDigit) ? 10 : 0)
        + (text.Any(c => char.IsAscii(c) && !char.IsAsciiLetterOrDigit(c)) ? 33 : 0)
        + (text.All(char.IsAscii) ? 0 : 64);

    /// <summary>A common word costs its rank, and a bit for being a word at all.</summary>
    private static Dictionary<string, float>.AlternateLookup<ReadOnlySpan<char>> LoadWords()
    {
        var common = EmbeddedText.Lines("common-words.txt");
        var bits = new Dictionary<string, float>(common.Length + WordList.Words.Length, StringComparer.Ordinal);
        for (var rank = 0; rank < common.Length; rank++)
        {
            bits[common[rank]] = MathF.Log2(rank + 2) + 1;
        }

        foreach (var word in WordList.Words)
        {
            bits.TryAdd(word, MathF.Log2(WordList.Words.Length) + 1);
        }

        return bits.GetAlternateLookup<ReadOnlySpan<char>>();
    }
}
