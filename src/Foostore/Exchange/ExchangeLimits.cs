namespace Foostore.Exchange;

/// <summary>What a foreign file may cost. Anything past these is refused before the work is done.</summary>
internal static class ExchangeLimits
{
    /// <summary>A text export, or the XML of a database, which is held in memory.</summary>
    public const int DocumentBytes = 64 << 20;

    /// <summary>A KeePass database with its attachments, before and after inflating.</summary>
    public const int DatabaseBytes = 256 << 20;

    /// <summary>One field, cell or note, in characters.</summary>
    public const int FieldLength = 1 << 20;

    /// <summary>Levels of JSON, of XML elements, and of folders.</summary>
    public const int Depth = 100;

    public static FoostoreException Exceeded(string what, string limit) =>
        FoostoreException.Refused($"{what} is past the limit of {limit}. Nothing was changed. Make it smaller in the program that wrote it, then try again.");

    public static FoostoreException TooLarge(string what, long bytes) => Exceeded(what, $"{bytes >> 20:N0} MiB");
}
