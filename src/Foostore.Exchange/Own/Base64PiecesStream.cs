using System.Text.Json;

namespace Foostore.Exchange.Own;

/// <summary>The bytes of a JSON list of Base64 strings, whose opening bracket is the current token.</summary>
internal sealed class Base64PiecesStream(JsonTokens tokens, bool ownsTokens) : SequentialStream
{
    private byte[] piece = [];
    private int start;
    private int end;

    public override bool CanRead => true;

    public override int Read(Span<byte> buffer)
    {
        while (start == end)
        {
            if (tokens.Type == JsonTokenType.EndArray || tokens.Next() == JsonTokenType.EndArray)
            {
                return 0;
            }

            (start, end) = (0, tokens.Base64(ref piece));
        }

        var length = Math.Min(buffer.Length, end - start);
        piece.AsSpan(start, length).CopyTo(buffer);
        start += length;
        return length;
    }

    protected override void Dispose(bool disposing)
    {
        if (ownsTokens)
        {
            tokens.Dispose();
        }

        base.Dispose(disposing);
    }
}
