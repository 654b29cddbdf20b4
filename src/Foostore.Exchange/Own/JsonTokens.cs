using System.Text;
using System.Text.Json;

namespace Foostore.Exchange.Own;

/// <summary>Reads JSON of any length a token at a time, holding no more than one token in memory.</summary>
internal sealed class JsonTokens(Stream input) : IDisposable
{
    private const int LongestToken = 16 << 20;

    private byte[] buffer = new byte[4096];
    private int start;
    private int end;
    private int valueStart;
    private bool isAtEnd;
    private JsonReaderState state = new(
        new JsonReaderOptions
        {
            MaxDepth = ExchangeLimits.Depth,
            AllowTrailingCommas = true,
            CommentHandling = JsonCommentHandling.Skip,
        }
    );

    public JsonTokenType Type { get; private set; }

    /// <summary>Where the current token starts in the stream.</summary>
    public long Offset { get; private set; }

    /// <summary>Moves on, and gives the token's type; <see cref="JsonTokenType.None"/> after the last.</summary>
    public JsonTokenType Next()
    {
        while (true)
        {
            var reader = new Utf8JsonReader(buffer.AsSpan(start..end), isAtEnd, state);
            var found = reader.Read();
            valueStart = start + (int)reader.TokenStartIndex;
            start += (int)reader.BytesConsumed;
            state = reader.CurrentState;
            if (found || isAtEnd)
            {
                Offset = input.Position - end + valueStart;
                return Type = found ? reader.TokenType : JsonTokenType.None;
            }

            Refill();
        }
    }

    /// <summary>The current string or member name, or a number's digits.</summary>
    public string Text() =>
        Type == JsonTokenType.Number
            ? Encoding.ASCII.GetString(buffer.AsSpan(valueStart..start))
            : Value().GetString()!;

    /// <summary>Decodes the current string into a buffer that grows as needed, and gives the length.</summary>
    public int Base64(ref byte[] bytes)
    {
        var value = Value();
        if (bytes.Length < value.ValueSpan.Length)
        {
            bytes = new byte[value.ValueSpan.Length];
        }

        var status = System.Buffers.Text.Base64.DecodeFromUtf8InPlace(
            bytes.AsSpan(0, value.CopyString(bytes)),
            out var length
        );
        return status == System.Buffers.OperationStatus.Done ? length : throw new FormatException();
    }

    /// <summary>
    /// The names of the members of the object that has just begun, each with its value's first token current.
    /// </summary>
    public IEnumerable<string> Members()
    {
        Expect(JsonTokenType.StartObject);
        while (Next() == JsonTokenType.PropertyName)
        {
            var name = Text();
            Next();
            yield return name;
        }
    }

    /// <summary>Passes over the value that the current token begins.</summary>
    public void Skip()
    {
        for (var depth = Nesting(Type); depth > 0; )
        {
            depth += Nesting(Next());
        }
    }

    /// <summary>The value that the current token begins, as written, less the space between tokens.</summary>
    public string OnOneLine()
    {
        var text = new StringBuilder();
        var (depth, needsComma) = (0, false);
        while (text.Length <= ExchangeLimits.FieldLength)
        {
            var token = Encoding.UTF8.GetString(buffer.AsSpan(valueStart..start));
            text.Append(needsComma && Nesting(Type) >= 0 ? "," : "");
            text.Append(Type == JsonTokenType.PropertyName ? token.TrimEnd(':', ' ', '\t', '\r', '\n') + ":" : token);
            needsComma = Type != JsonTokenType.PropertyName && Nesting(Type) <= 0;
            if ((depth += Nesting(Type)) == 0)
            {
                return text.ToString();
            }

            Next();
        }

        throw ExchangeLimits.FieldTooLong("A member of an entry's header");
    }

    public void Expect(JsonTokenType type)
    {
        if (Type != type)
        {
            throw new FormatException();
        }
    }

    public void Dispose() => input.Dispose();

    private static int Nesting(JsonTokenType type) =>
        type switch
        {
            JsonTokenType.StartObject or JsonTokenType.StartArray => 1,
            JsonTokenType.EndObject or JsonTokenType.EndArray => -1,
            _ => 0,
        };

    private Utf8JsonReader Value()
    {
        Expect(Type == JsonTokenType.PropertyName ? Type : JsonTokenType.String);
        var value = new Utf8JsonReader(buffer.AsSpan(valueStart..start));
        value.Read();
        return value;
    }

    private void Refill()
    {
        var pending = buffer.AsSpan(start..end);
        if (pending.Length > buffer.Length / 4 && buffer.Length < LongestToken)
        {
            buffer = new byte[buffer.Length * 2];
        }
        else if (pending.Length == buffer.Length)
        {
            throw ExchangeLimits.TooLarge("One value in the JSON", LongestToken);
        }

        pending.CopyTo(buffer);
        var read = input.Read(buffer.AsSpan(pending.Length));
        (start, end, isAtEnd) = (0, pending.Length + read, read == 0);
    }
}
