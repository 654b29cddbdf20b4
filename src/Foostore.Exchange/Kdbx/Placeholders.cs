using System.Text;

namespace Foostore.Exchange.Kdbx;

/// <summary>
/// Fills in what KeePass would when a value is used: <c>{REF:P@I:uuid}</c> and other references, <c>{S:field}</c>,
/// <c>{USERNAME}</c> and the like. A value with one that has no single answer stays as it is written.
/// </summary>
internal sealed class Placeholders(IReadOnlyList<EntryStrings> entries)
{
    public const string Unresolved = "they hold a KeePass reference or placeholder that could not be filled in";

    private const int MostLookups = 50;

    /// <summary>A reference may have to search every entry; this many comparisons are made in all.</summary>
    private const int MostComparisons = 20_000_000;

    private static readonly string[] Standard = ["Title", "UserName", "Password", "URL", "Notes"];

    /// <summary>The starts of those that depend on the time, the machine or a plugin.</summary>
    private static readonly string[] Changing =
    [
        .. "BASE} BASE: DT_ DB_ ENV_ GROUP T-REPLACE-RX: T-CONV: CMD: C: PICKCHARS PICKFIELD NEWPASSWORD".Split(' '),
        .. "PASSWORD_ENC TOTP} TIMEOTP} HMACOTP} APPDIR} UUID} CLIPBOARD".Split(' '),
    ];

    private readonly Dictionary<char, ILookup<string, EntryStrings>> indexes = [];
    private int lookups;
    private long comparisons;

    /// <summary>The values, and whether every placeholder in them was filled in.</summary>
    public (Dictionary<string, string> Values, bool IsWhole) Resolve(EntryStrings entry)
    {
        Dictionary<string, string> values = [];
        var isWhole = true;
        foreach (var (key, written) in entry.Values)
        {
            lookups = 0;
            var filled = Fill(written, entry);
            values[key] = filled ?? written;
            isWhole &= filled is not null;
        }

        return (values, isWhole);
    }

    private static bool HasReference(string text) =>
        text.IndexOf("{REF:", StringComparison.OrdinalIgnoreCase) is >= 0 and var at && text.IndexOf('}', at) > 0;

    private static string? KeyOf(char letter) => "TUPAN".IndexOf(letter) is >= 0 and var at ? Standard[at] : null;

    private static IEnumerable<string> Searched(EntryStrings entry, char letter) =>
        letter switch
        {
            'I' => [entry.Uuid],
            'O' => entry.Values.Where(value => !Standard.Contains(value.Key)).Select(value => value.Value),
            _ => KeyOf(letter) is { } key ? [entry[key]] : [],
        };

    private static string? PartOfUrl(string part, string url)
    {
        if (!url.Contains("://", StringComparison.Ordinal) || !Uri.TryCreate(url, UriKind.Absolute, out var address))
        {
            return null;
        }

        return part switch
        {
            "HOST" => address.Host,
            "SCM" or "SCHEME" => address.Scheme,
            "RMVSCM" or "WITHOUTSCHEME" => url.Split("://", 2)[1],
            "PORT" when !address.IsDefaultPort => $"{address.Port}",
            _ => null,
        };
    }

    private string? Fill(string text, EntryStrings entry)
    {
        var result = new StringBuilder();
        var from = 0;
        for (var at = 0; text.IndexOf('}', at) is >= 0 and var close; at = close + 1)
        {
            var open = text.LastIndexOf('{', close, close - at + 1);
            if (open < 0 || !TryExpand(text[(open + 1)..close], entry, out var value))
            {
                continue;
            }

            if (value is null || result.Length + value.Length > ExchangeLimits.FieldLength)
            {
                return null;
            }

            result.Append(text.AsSpan(from..open)).Append(value);
            from = close + 1;
        }

        var filled = from == 0 ? text : result.Append(text.AsSpan(from)).ToString();

        // One that is malformed, or has a placeholder in its search text.
        return HasReference(filled) ? null : filled;
    }

    /// <summary>False for braces that are plain text. The value is null if it cannot be found.</summary>
    private bool TryExpand(string name, EntryStrings entry, out string? value)
    {
        var upper = name.ToUpperInvariant();
        if (Array.Find(Standard, key => key.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } standard)
        {
            value = Lookup(entry, standard);
        }
        else if (upper is ['S', ':', ..])
        {
            var keys = entry.Values.Keys.Where(key => key.Equals(name[2..], StringComparison.OrdinalIgnoreCase));
            value = keys.OrderBy(key => key != name[2..]).FirstOrDefault() is { } key ? Lookup(entry, key) : null;
        }
        else if (upper is ['R', 'E', 'F', ':', var wanted, '@', var searched, ':', _, ..])
        {
            value = Referred(wanted, searched, name["REF:P@I:".Length..], entry);
        }
        else if (upper.StartsWith("URL:", StringComparison.Ordinal))
        {
            value = Lookup(entry, "URL") is { } url ? PartOfUrl(upper["URL:".Length..], url) : null;
        }
        else
        {
            value = null;
            return Array.Exists(Changing, start => (name + "}").StartsWith(start, StringComparison.Ordinal));
        }

        return true;
    }

    private string? Lookup(EntryStrings entry, string key) => ++lookups <= MostLookups ? Fill(entry[key], entry) : null;

    /// <summary>KeePass and KeePassXC take different ones of several matches, so those must all agree.</summary>
    private string? Referred(char wanted, char searched, string term, EntryStrings referrer)
    {
        var answers = Matches(searched, term, referrer)
            .Take(MostLookups + 1)
            .Select(match =>
                KeyOf(wanted) is { } key ? Lookup(match, key)
                : wanted == 'I' ? match.Uuid
                : null
            )
            .Distinct()
            .ToList();
        return answers is [var only] && (wanted != 'I' || only is not "") ? only : null;
    }

    /// <summary>KeePassXC wants the whole value; KeePass is content with a part of it.</summary>
    private List<EntryStrings> Matches(char searched, string term, EntryStrings referrer)
    {
        if (!indexes.TryGetValue(searched, out var index))
        {
            index = indexes[searched] = entries
                .SelectMany(entry => Searched(entry, searched).Select(value => (value, entry)))
                .ToLookup(pair => pair.value, pair => pair.entry, StringComparer.OrdinalIgnoreCase);
        }

        if (index.Contains(term) || searched == 'I')
        {
            return [.. index[term].Take(MostLookups + 1)];
        }

        List<EntryStrings> matches = [];
        foreach (var equal in index)
        {
            if ((comparisons += 1 + (equal.Key.Length / 64)) > MostComparisons)
            {
                return [];
            }

            if (equal.Key.Contains(term, StringComparison.OrdinalIgnoreCase))
            {
                matches.AddRange(equal.Where(entry => !ReferenceEquals(entry, referrer)).Take(MostLookups + 1));
            }
        }

        return matches;
    }
}
