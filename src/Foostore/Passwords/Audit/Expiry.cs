using System.Globalization;
using Foostore.Entries;
using Foostore.Text;

namespace Foostore.Passwords.Audit;

/// <summary>What an <c>expires:</c> field says. A date that could mean two days is not read.</summary>
/// <param name="LastDay">The last good day, if the state is <see cref="ExpiryState.Dated"/>.</param>
internal readonly record struct Expiry(ExpiryState State, DateOnly LastDay = default)
{
    public const string Advice = "It is no date, or could mean two. Write it as 2030-12-31, or 2030-12.";

    private const int LongestDate = 64;

    private static readonly string[] Never = ["", "never", "none", "no", "n/a", "-"];
    private static readonly string[] OrdinalEndings = ["st", "nd", "rd", "th"];
    private static readonly string[] MonthForms = ["yyyy M", "M yyyy", "MMM yyyy", "MMMM yyyy"];

    private static readonly string[] DayForms =
    [
        "yyyy M d",
        "yyyyMMdd",
        "d M yyyy",
        "M d yyyy",
        "d MMM yyyy",
        "d MMMM yyyy",
        "MMM d yyyy",
        "MMMM d yyyy",
        "yyyy MMM d",
        "yyyy MMMM d",
    ];

    /// <summary>ISO 8601, and what HTTP and <c>openssl x509</c> print.</summary>
    private static readonly string[] MomentForms =
    [
        "yyyy-MM-dd'T'HH:mmK",
        "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK",
        "yyyy-MM-dd HH:mmK",
        "yyyy-MM-dd HH:mm:ss.FFFFFFFK",
        "yyyy-MM-dd HH:mm K",
        "yyyy-MM-dd HH:mm:ss K",
        "ddd, d MMM yyyy HH:mm:ss K",
        "MMM d HH:mm:ss yyyy K",
    ];

    public static Expiry In(byte[] content)
    {
        if (!LosslessUtf8.Decode(content).Contains(UsualKeys.Expires[0], StringComparison.OrdinalIgnoreCase))
        {
            return new Expiry(ExpiryState.Never);
        }

        var fields = new EntryFields("", content).Usual(UsualKeys.Expires).Select(field => field.Value);

        // Without a blank after the colon the line is no field, but its writer means the same.
        var label = UsualKeys.Expires[0] + ":";
        var lines = TextFields
            .OtherLines(content)
            .Where(line => line.StartsWith(label, StringComparison.OrdinalIgnoreCase))
            .Select(line => line[label.Length..]);
        return Read(fields.Concat(lines).FirstOrDefault(""));
    }

    public static Expiry Read(string typed)
    {
        var words = typed.Trim().Trim('"', '\'').Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        var text = string.Join(' ', words);
        if (Never.Contains(text, StringComparer.OrdinalIgnoreCase))
        {
            return new Expiry(ExpiryState.Never);
        }

        List<DateOnly> readings = text.Length > LongestDate ? [] : [.. ReadingsOf(text).Distinct()];
        return readings is [var only] ? new Expiry(ExpiryState.Dated, only) : new Expiry(ExpiryState.Unclear);
    }

    private static IEnumerable<DateOnly> ReadingsOf(string text)
    {
        var culture = CultureInfo.InvariantCulture;
        var zoned = text.Replace("UTC", "Z", StringComparison.Ordinal).Replace("GMT", "Z", StringComparison.Ordinal);
        if (DateTimeOffset.TryParseExact(zoned, MomentForms, culture, DateTimeStyles.AssumeLocal, out var moment))
        {
            yield return DateOnly.FromDateTime(moment.LocalDateTime);
        }

        var parts = text.Split([' ', '-', '/', '.', ','], StringSplitOptions.RemoveEmptyEntries);
        var plain = string.Join(' ', parts.Select(Plain));
        foreach (var form in DayForms)
        {
            if (DateOnly.TryParseExact(plain, form, culture, DateTimeStyles.None, out var day))
            {
                yield return day;
            }
        }

        if (DateOnly.TryParseExact(plain, MonthForms, culture, DateTimeStyles.None, out var month))
        {
            yield return new DateOnly(month.Year, month.Month, DateTime.DaysInMonth(month.Year, month.Month));
        }
    }

    private static string Plain(string part)
    {
        if (part.Equals("Sept", StringComparison.OrdinalIgnoreCase))
        {
            return "Sep";
        }

        var isOrdinal = part is [>= '0' and <= '9', _, _, ..] && OrdinalEndings.Has(part[^2..]);
        return isOrdinal ? part[..^2] : part;
    }
}
