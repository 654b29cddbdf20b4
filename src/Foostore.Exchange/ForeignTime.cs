using System.Globalization;

namespace Foostore.Exchange;

internal static class ForeignTime
{
    /// <summary>
    /// ISO 8601, or seconds or milliseconds since 1970. Null for anything else: a date is not worth a guess.
    /// </summary>
    public static DateTimeOffset? Parse(string text)
    {
        const long YearTenThousand = 253_402_300_800;
        if (long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number))
        {
            var seconds = number < YearTenThousand ? number : number / 1000;
            return seconds is > 0 and < YearTenThousand ? DateTimeOffset.FromUnixTimeSeconds(seconds) : null;
        }

        return
            text is [_, _, _, _, '-', ..]
            && DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time)
            ? time
            : null;
    }
}
