using Foostore.Stores;

namespace Foostore.Cli.Screens.Picking;

/// <summary>
/// Finds names that hold the letters of each word of a query in order. Case counts once the query has a capital.
/// </summary>
internal static class FuzzyMatch
{
    /// <summary>The tightest matches come first, and of equal ones the shortest.</summary>
    /// <param name="rowOf">The text to search, if it is more than the name.</param>
    public static IReadOnlyList<Entry> Rank(
        IReadOnlyList<Entry> entries,
        string query,
        Func<Entry, string>? rowOf = null
    )
    {
        var words = query.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        if (words.Length == 0)
        {
            return entries;
        }

        var comparison = query.Any(char.IsUpper) ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
        int? GapsIn(string row) => words.Aggregate((int?)0, (sum, word) => sum + Gaps(row, word, comparison));
        return
        [
            .. entries
                .Select(entry => (Entry: entry, Gaps: GapsIn(rowOf?.Invoke(entry) ?? entry.Name)))
                .Where(match => match.Gaps is not null)
                .OrderBy(match => (match.Gaps, match.Entry.Name.Length))
                .Select(match => match.Entry),
        ];
    }

    /// <summary>How many other characters lie between the word's letters, or null if they are not all there.</summary>
    private static int? Gaps(string name, string word, StringComparison comparison)
    {
        if (name.Contains(word, comparison))
        {
            return 0;
        }

        var (at, gaps) = (0, 0);
        for (var letter = 0; letter < word.Length; letter++)
        {
            var skipped = name.AsSpan(at).IndexOf(word.AsSpan(letter, 1), comparison);
            if (skipped < 0)
            {
                return null;
            }

            gaps += letter == 0 ? 0 : skipped;
            at += skipped + 1;
        }

        return gaps;
    }
}
