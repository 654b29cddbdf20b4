using System.Globalization;

namespace Foostore.Text;

/// <summary>
/// The character data that <see cref="Nfc"/> needs, read on first use from the table that tools/update-data writes.
/// </summary>
internal sealed class NfcTable
{
    // Hangul syllables are composed by arithmetic, and so are never taken apart.
    private const int FirstSyllable = 0xAC00;
    private const int FirstLead = 0x1100;
    private const int FirstVowel = 0x1161;
    private const int NoTail = 0x11A7;
    private const int Leads = 19;
    private const int Vowels = 21;
    private const int Tails = 28;

    private readonly Dictionary<int, int> classes = [];
    private readonly Dictionary<int, (int First, int Second)> parts = [];
    private readonly Dictionary<long, int> composites = [];

    /// <summary>
    /// A line is "POINT:CLASS", "POINT=FIRST SECOND", or "POINT>FIRST [SECOND]" for what is never composed again.
    /// </summary>
    private NfcTable()
    {
        foreach (var line in EmbeddedText.Lines("nfc.txt"))
        {
            var sign = line.AsSpan().IndexOfAny(":=>");
            var point = Hex(line.AsSpan(0, sign));
            var rest = line.AsSpan(sign + 1);
            if (line[sign] == ':')
            {
                classes[point] = int.Parse(rest, CultureInfo.InvariantCulture);
                continue;
            }

            var space = rest.IndexOf(' ');
            var (first, second) = parts[point] =
                space < 0 ? (Hex(rest), 0) : (Hex(rest[..space]), Hex(rest[(space + 1)..]));
            if (line[sign] == '=')
            {
                composites[Pair(first, second)] = point;
            }
        }
    }

    public static NfcTable Shared { get; } = new();

    public int CombiningClass(int point) => classes.GetValueOrDefault(point);

    public void Decompose(int point, List<int> into)
    {
        if (!parts.TryGetValue(point, out var pair))
        {
            into.Add(point);
            return;
        }

        Decompose(pair.First, into);
        if (pair.Second != 0)
        {
            Decompose(pair.Second, into);
        }
    }

    public int? Compose(int first, int second) =>
        (first, second) switch
        {
            (>= FirstLead and < FirstLead + Leads, >= FirstVowel and < FirstVowel + Vowels) => FirstSyllable
                + ((((first - FirstLead) * Vowels) + second - FirstVowel) * Tails),
            (>= FirstSyllable and < FirstSyllable + (Leads * Vowels * Tails), > NoTail and < NoTail + Tails)
                when (first - FirstSyllable) % Tails == 0 => first + second - NoTail,
            _ => composites.TryGetValue(Pair(first, second), out var composite) ? composite : null,
        };

    private static long Pair(int first, int second) => ((long)first << 21) + second;

    private static int Hex(ReadOnlySpan<char> digits) =>
        int.Parse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture);
}
