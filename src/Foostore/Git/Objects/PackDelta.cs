namespace Foostore.Git.Objects;

/// <summary>Rebuilds an object from its base and the copy and insert steps of a delta.</summary>
internal static class PackDelta
{
    public static byte[] Apply(byte[] source, byte[] delta)
    {
        try
        {
            var at = 0;
            _ = ReadLength(delta, ref at);
            var target = new byte[ReadLength(delta, ref at)];
            var filled = 0;
            while (at < delta.Length)
            {
                int step = delta[at];
                at++;
                ReadOnlySpan<byte> piece;
                if (step >= 0x80)
                {
                    var offset = ReadSparse(delta, ref at, step & 0x0F);
                    var length = ReadSparse(delta, ref at, (step >> 4) & 7);
                    piece = source.AsSpan(offset, length == 0 ? 0x10000 : length);
                }
                else
                {
                    piece = delta.AsSpan(at, step);
                    at += step;
                }

                piece.CopyTo(target.AsSpan(filled));
                filled += piece.Length;
            }

            if (filled != target.Length)
            {
                throw new InvalidDataException("A delta is cut short.");
            }

            return target;
        }
        catch (Exception error) when (error is ArgumentException or IndexOutOfRangeException or OverflowException)
        {
            throw new InvalidDataException("A delta is malformed.", error);
        }
    }

    private static int ReadLength(byte[] delta, ref int at)
    {
        long length = 0;
        for (var shift = 0; ; shift += 7)
        {
            var next = delta[at];
            at++;
            length |= (long)(next & 0x7F) << shift;
            if (next < 0x80)
            {
                return checked((int)length);
            }
        }
    }

    /// <summary>
    /// A little-endian number of which only the bytes marked in <paramref name="present"/> are stored.
    /// </summary>
    private static int ReadSparse(byte[] delta, ref int at, int present)
    {
        var value = 0;
        for (var shift = 0; present != 0; shift += 8, present >>= 1)
        {
            if ((present & 1) != 0)
            {
                value |= delta[at] << shift;
                at++;
            }
        }

        return value;
    }
}
