using System.Globalization;

namespace Foostore.Exchange;

/// <summary>Hands out names that differ: <c>a</c>, <c>a (2)</c>, <c>a (3)</c>.</summary>
internal sealed class NameCounter(IEnumerable<string> takenAlready, StringComparer comparer)
{
    private readonly HashSet<string> taken = new(takenAlready, comparer);
    private readonly Dictionary<string, int> lastNumber = new(comparer);

    public NameCounter()
        : this([], StringComparer.Ordinal) { }

    /// <summary>The name without a number that <see cref="Take"/> might have added.</summary>
    public static string Stem(string name) =>
        name.EndsWith(')')
        && name.LastIndexOf(" (", StringComparison.Ordinal) is > 0 and var at
        && uint.TryParse(name.AsSpan()[(at + 2)..^1], CultureInfo.InvariantCulture, out _)
            ? name[..at]
            : name;

    public bool TryTake(string name) => taken.Add(name);

    public string Take(string wanted)
    {
        var name = wanted;
        while (!taken.Add(name))
        {
            lastNumber[wanted] = lastNumber.GetValueOrDefault(wanted, 1) + 1;
            name = $"{wanted} ({lastNumber[wanted]})";
        }

        return name;
    }
}
