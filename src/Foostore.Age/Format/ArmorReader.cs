using System.Buffers;
using System.Buffers.Text;

namespace Foostore.Age.Format;

/// <summary>
/// Strips armor, strictly but for CRLF, a byte order mark and white space around it. Owns its source.
/// </summary>
internal sealed class ArmorReader(Stream source) : PieceStream
{
    private readonly InputBuffer input = new(source);
    private readonly ArrayBufferWriter<byte> line = new(128);
    private readonly byte[] piece = new byte[Armor.BytesPerLine * 256];
    private bool begun;
    private bool sawShortLine;
    private bool ended;

    protected override ReadOnlyMemory<byte> Next()
    {
        if (!begun)
        {
            ReadBeginning();
            begun = true;
        }

        var length = 0;
        while (!ended && length + Armor.BytesPerLine <= piece.Length)
        {
            var text = ReadLine();
            ended = text.SequenceEqual(Armor.End);
            length += ended ? 0 : Decode(text, piece.AsSpan(length, Armor.BytesPerLine));
        }

        if (ended)
        {
            SkipMargin();
            if (!input.AtEnd)
            {
                throw Bad("something follows the armor's last line");
            }
        }

        return piece.AsMemory(0, length);
    }

    protected override void Release()
    {
        input.Dispose();
        source.Dispose();
    }

    private static AgeException Bad(string message) => new(AgeFailure.Armor, message);

    private void ReadBeginning()
    {
        if (input.Peek().StartsWith("\uFEFF"u8))
        {
            input.Skip("\uFEFF"u8.Length);
        }

        SkipMargin();
        if (!ReadLine().SequenceEqual(Armor.Begin))
        {
            throw Bad("the armor does not start with its BEGIN line");
        }
    }

    private int Decode(ReadOnlySpan<byte> text, Span<byte> bytes)
    {
        Span<byte> canonical = stackalloc byte[Armor.Columns];
        var status = Base64.DecodeFromUtf8(text, bytes, out _, out var length);
        Base64.EncodeToUtf8(bytes[..length], canonical, out _, out var canonicalLength);
        if (
            sawShortLine
            || status != OperationStatus.Done
            || length == 0
            || !text.SequenceEqual(canonical[..canonicalLength])
        )
        {
            throw Bad("the armor is damaged or cut short");
        }

        sawShortLine = length < Armor.BytesPerLine;
        return length;
    }

    private ReadOnlySpan<byte> ReadLine()
    {
        line.ResetWrittenCount();
        var text = input.AppendLine(line, Armor.Columns + 2);
        text = text.EndsWith((byte)'\n') ? text[..^1] : text;
        text = text.EndsWith((byte)'\r') ? text[..^1] : text;
        return text.Contains((byte)'\r') || text is [(byte)' ' or (byte)'\t', ..] or [.., (byte)' ' or (byte)'\t']
            ? throw Bad("a line of the armor has spaces around it, or ends in a lone CR, which age does not allow")
            : text;
    }

    private void SkipMargin()
    {
        for (
            var skipped = 0;
            skipped < AgeLimits.ArmorMargin && input.Peek() is [var next, ..] && Armor.WhiteSpace.Contains(next);
            skipped++
        )
        {
            input.Skip(1);
        }
    }
}
