using System.Numerics;
using System.Text;

namespace Foostore.Text;

/// <summary>Finds the names or commands that a mistyped text may have meant.</summary>
internal sealed class NearWords
{
    private const int Far = 1000;
    private const int LongestWord = 64;
    private const int MostWords = 8;
    private const int ShortestWithSlip = 3;
    private const int ShortestWithTwoSlips = 7;

    private readonly string[] words;
    private readonly ulong[] letters;
    private readonly char[] lowered = new char[256];

    private NearWords(string typed)
    {
        words = Folding.Fold(typed).Split(' ', StringSplitOptions.RemoveEmptyEntries);
        letters = Array.ConvertAll(words, word => LettersOf(word));
    }

    /// <summary>The nearest few. Each typed word is in such a name, or is a slip or two from a part of it.</summary>
    public static List<string> AmongNames(string typed, IEnumerable<string> names, int most = 5)
    {
        var near = new NearWords(typed);
        return near.Nearest(names, near.DistanceToName, most);
    }

    /// <summary>The nearest few of the words that the whole text is a slip or two from.</summary>
    public static List<string> AmongWords(string typed, IEnumerable<string> known, int most = 3)
    {
        var near = new NearWords(typed);
        return near.words.Length == 1 ? near.Nearest(known, word => near.Slips(0, word), most) : [];
    }

    /// <summary>A sentence to put at the end of a message, or nothing.</summary>
    public static string Suggest(IReadOnlyList<string> names) =>
        names.Count == 0 ? "" : "\nDid you mean:" + string.Concat(names.Select(name => $"\n  {name}"));

    private static ulong LettersOf(ReadOnlySpan<char> word)
    {
        var set = 0UL;
        foreach (var letter in word)
        {
            set |= 1UL << (letter % 64);
        }

        return set;
    }

    /// <summary>How many letters must be added, dropped, changed or swapped with their neighbour.</summary>
    private static int EditDistance(ReadOnlySpan<char> left, ReadOnlySpan<char> right)
    {
        Span<int> beforeLast = stackalloc int[right.Length + 1];
        Span<int> last = stackalloc int[right.Length + 1];
        Span<int> row = stackalloc int[right.Length + 1];
        for (var column = 0; column <= right.Length; column++)
        {
            row[column] = column;
        }

        for (var line = 1; line <= left.Length; line++)
        {
            last.CopyTo(beforeLast);
            row.CopyTo(last);
            row[0] = line;
            for (var column = 1; column <= right.Length; column++)
            {
                var changed = last[column - 1] + (left[line - 1] == right[column - 1] ? 0 : 1);
                row[column] = Math.Min(changed, Math.Min(last[column], row[column - 1]) + 1);
                if (
                    line > 1
                    && column > 1
                    && left[line - 1] == right[column - 2]
                    && left[line - 2] == right[column - 1]
                )
                {
                    row[column] = Math.Min(row[column], beforeLast[column - 2] + 1);
                }
            }
        }

        return row[^1];
    }

    private List<string> Nearest(IEnumerable<string> candidates, Func<string, int> distanceTo, int most)
    {
        if (words.Length is 0 or > MostWords || words.Any(word => word.Length > LongestWord))
        {
            return [];
        }

        var nearest = new List<string>();
        var least = Far - 1;
        foreach (var candidate in candidates)
        {
            var distance = distanceTo(candidate);
            if (distance < least)
            {
                least = distance;
                nearest.Clear();
            }

            if (distance == least && nearest.Count < most && !nearest.Contains(candidate))
            {
                nearest.Add(candidate);
            }
        }

        return nearest;
    }

    private int DistanceToName(string name)
    {
        var isQuick = Ascii.ToLower(name, lowered, out var length) == System.Buffers.OperationStatus.Done;
        ReadOnlySpan<char> folded = isQuick ? lowered.AsSpan(0, length) : Folding.Fold(name);
        var sum = 0;
        for (var word = 0; word < words.Length && sum < Far; word++)
        {
            sum += folded.Contains(words[word], StringComparison.Ordinal) ? 0 : SlipsToPart(word, folded);
        }

        return sum;
    }

    private int SlipsToPart(int word, ReadOnlySpan<char> name)
    {
        var least = Slips(word, name);
        foreach (var part in name.Split('/'))
        {
            least = Math.Min(least, Slips(word, name[part]));
        }

        foreach (var part in name.SplitAny("/ .-_@"))
        {
            least = Math.Min(least, Slips(word, name[part]));
        }

        return least;
    }

    private int Slips(int word, ReadOnlySpan<char> candidate)
    {
        var typed = words[word];
        var allowed = typed.Length switch
        {
            >= ShortestWithTwoSlips => 2,
            >= ShortestWithSlip => 1,
            _ => 0,
        };

        // Each letter that the candidate lacks costs a slip, which rules most of them out quickly.
        if (
            Math.Abs(typed.Length - candidate.Length) > allowed
            || BitOperations.PopCount(letters[word] & ~LettersOf(candidate)) > allowed
        )
        {
            return Far;
        }

        var distance = EditDistance(typed, candidate);
        return distance <= allowed ? distance : Far;
    }
}
