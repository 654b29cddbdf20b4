using System.IO.Compression;

namespace Foostore.Exchange;

/// <summary>Unpacks compressed data, measuring it first so that a bomb is refused before it takes any memory.</summary>
internal static class Inflation
{
    public static byte[] Gunzip(byte[] packed, int limit, string what)
    {
        var content = new byte[Measure(packed, limit, what)];
        using var stream = Open(packed);
        stream.ReadExactly(content);
        return content;
    }

    private static int Measure(byte[] packed, int limit, string what)
    {
        using var stream = Open(packed);
        var buffer = new byte[16 * 1024];
        var length = 0;
        while (stream.Read(buffer) is > 0 and var read)
        {
            length += read;
            if (length > limit)
            {
                throw ExchangeLimits.TooLarge($"The inflated size of {what}", ExchangeLimits.DatabaseBytes);
            }
        }

        return length;
    }

    private static GZipStream Open(byte[] packed) => new(new MemoryStream(packed), CompressionMode.Decompress);
}
