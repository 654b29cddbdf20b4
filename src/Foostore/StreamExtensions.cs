using System.Buffers;

namespace Foostore;

internal static class StreamExtensions
{
    /// <summary>Compares the rest of two streams, in bounded memory.</summary>
    public static bool HasSameBytesAs(this Stream left, Stream right)
    {
        const int Half = 32 * 1024;
        var buffer = ArrayPool<byte>.Shared.Rent(2 * Half);
        var used = 0;
        try
        {
            while (true)
            {
                var leftBytes = buffer.AsSpan(
                    0,
                    left.ReadAtLeast(buffer.AsSpan(0, Half), Half, throwOnEndOfStream: false)
                );
                var rightBytes = buffer.AsSpan(
                    Half,
                    right.ReadAtLeast(buffer.AsSpan(Half, Half), Half, throwOnEndOfStream: false)
                );
                used = Math.Max(used, Math.Max(leftBytes.Length, rightBytes.Length));
                if (!leftBytes.SequenceEqual(rightBytes))
                {
                    return false;
                }

                if (leftBytes.Length < Half)
                {
                    return true;
                }
            }
        }
        finally
        {
            buffer.AsSpan(0, used).Clear();
            buffer.AsSpan(Half, used).Clear();
            ArrayPool<byte>.Shared.Return(buffer);
        }
    }

    /// <summary>The rest of the stream, or null as soon as it proves longer than <paramref name="limit"/>.</summary>
    public static byte[]? ReadAllUpTo(this Stream stream, int limit)
    {
        var buffer = ArrayPool<byte>.Shared.Rent(4096);
        var length = 0;
        try
        {
            while (stream.Read(buffer, length, buffer.Length - length) is > 0 and var read)
            {
                length += read;
                if (length > limit)
                {
                    return null;
                }

                if (length == buffer.Length)
                {
                    var larger = ArrayPool<byte>.Shared.Rent((int)Math.Min(length * 2L, limit + 1L));
                    buffer.CopyTo(larger, 0);
                    ArrayPool<byte>.Shared.Return(buffer, clearArray: true);
                    buffer = larger;
                }
            }

            return buffer[..length];
        }
        finally
        {
            buffer.AsSpan(0, length).Clear();
            ArrayPool<byte>.Shared.Return(buffer);
        }
    }
}
