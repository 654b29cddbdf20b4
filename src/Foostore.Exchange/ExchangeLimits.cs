namespace Foostore.Exchange;

/// <summary>What a foreign file may cost. Anything past these is refused before the work is done.</summary>
internal static class ExchangeLimits
{
    /// <summary>A text export, which is held in memory.</summary>
    public const int DocumentBytes = 64 << 20;

    /// <summary>A KeePass database with its attachments, before and after inflating.</summary>
    public const int DatabaseBytes = 256 << 20;

    /// <summary>Everything in a ZIP file, inflated. Its attachments are streamed.</summary>
    public const long ArchiveBytes = 1L << 30;

    /// <summary>One field, cell or note, in characters.</summary>
    public const int FieldLength = 1 << 20;

    /// <summary>Levels of JSON, of XML elements, and of folders.</summary>
    public const int Depth = 100;

    private const int Records = 500_000;
    private const int ContentBytes = 512 << 20;

    public static void CheckContent(long bytes)
    {
        if (bytes > ContentBytes)
        {
            throw TooLarge("The content of all the entries", ContentBytes);
        }
    }

    public static void CheckRecordCount(int count)
    {
        if (count > Records)
        {
            throw Exceeded("The number of entries", $"{Records:N0}");
        }
    }

    /// <summary>Judges a file by its length, before any of it is read.</summary>
    public static byte[] ReadWhole(Stream file, string path, int limit)
    {
        var bytes = file.Length <= limit ? new byte[file.Length] : throw TooLarge($"The size of '{path}'", limit);
        file.Position = 0;
        file.ReadExactly(bytes);
        return bytes;
    }

    public static FoostoreException FieldTooLong(string what) => Exceeded(what, $"{FieldLength:N0} characters");

    public static FoostoreException Exceeded(string what, string limit) =>
        FoostoreException.Refused(
            $"{what} is past the limit of {limit}. Nothing was changed. "
                + "Make it smaller in the program that wrote it, then try again."
        );

    public static FoostoreException TooLarge(string what, long bytes) => Exceeded(what, $"{bytes >> 20:N0} MiB");
}
