using System.Buffers;

namespace Foostore.Age.Format;

/// <summary>
/// Reads lines and blocks from a stream, and can tell whether more follows. It leaves the stream open.
/// </summary>
internal sealed class InputBuffer(Stream source) : IDisposable
{
    private byte[] buffer = ArrayPool<byte>.Shared.Rent(4096);
    private int start;
    private int end;
    private int used;
    private bool exhausted;

    public bool AtEnd => Peek().IsEmpty;

    /// <summary>Some of what comes next; empty only at the end.</summary>
    public ReadOnlySpan<byte> Peek()
    {
        if (start == end && !exhausted)
        {
            (start, end) = (0, source.Read(buffer, 0, buffer.Length));
            used = Math.Max(used, end);
            exhausted = end == 0;
        }

        return buffer.AsSpan(start..end);
    }

    public void Skip(int count) => start += count;

    /// <summary>
    /// Appends a line with its line feed. Without one, the input ended or <paramref name="text"/> grew past the limit.
    /// </summary>
    public ReadOnlySpan<byte> AppendLine(ArrayBufferWriter<byte> text, int limit)
    {
        var from = text.WrittenCount;
        while (text.WrittenCount <= limit && Peek() is { IsEmpty: false } next)
        {
            var feed = next.IndexOf((byte)'\n');
            var taken = feed < 0 ? next : next[..(feed + 1)];
            text.Write(taken);
            Skip(taken.Length);
            if (feed >= 0)
            {
                break;
            }
        }

        return text.WrittenSpan[from..];
    }

    /// <summary>Fills the block, unless the input ends first.</summary>
    public int Fill(Span<byte> block)
    {
        var filled = Math.Min(end - start, block.Length);
        buffer.AsSpan(start, filled).CopyTo(block);
        Skip(filled);
        if (filled < block.Length && !exhausted)
        {
            filled += source.ReadAtLeast(block[filled..], block.Length - filled, throwOnEndOfStream: false);
            exhausted = filled < block.Length;
        }

        return filled;
    }

    public void Dispose()
    {
        (start, end, exhausted) = (0, 0, true);
        PooledBytes.WipeAndReturn(ref buffer, used);
    }
}
