using System.Globalization;

namespace Foostore.Passwords.Audit;

/// <summary>
/// A line <c>HASH:COUNT</c> of the list, or of the service's answer, where the hash lacks its first digits.
/// </summary>
internal readonly record struct BreachLine(string Hash, long Count)
{
    public const int HashLength = 40;

    /// <summary>A line without a count counts once.</summary>
    public static BreachLine? TryParse(string line, int digits)
    {
        var parts = line.Split(':', StringSplitOptions.TrimEntries);
        long count = 1;
        return
            parts[0].Length == digits
            && parts[0].All(char.IsAsciiHexDigit)
            && (
                parts.Length == 1
                || (
                    parts.Length == 2
                    && long.TryParse(parts[1], NumberStyles.AllowThousands, CultureInfo.InvariantCulture, out count)
                )
            )
            ? new BreachLine(parts[0].ToUpperInvariant(), count)
            : null;
    }
}
