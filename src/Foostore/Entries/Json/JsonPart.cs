using System.Text;
using System.Text.Json;
using Foostore.Text;

namespace Foostore.Entries.Json;

/// <summary>A JSON value and where its bytes lie, so that an edit can leave all the others alone.</summary>
internal sealed class JsonPart
{
    public const int DepthLimit = 256;

    private JsonPart(byte[] source, ref Utf8JsonReader reader, int offset)
    {
        Source = source;
        Head = offset + (int)reader.TokenStartIndex;
        if (reader.TokenType == JsonTokenType.PropertyName)
        {
            Key = reader.GetString();
            reader.Read();
        }

        Start = offset + (int)reader.TokenStartIndex;
        Kind = reader.TokenType;
        Text = Kind == JsonTokenType.String ? reader.GetString() : null;
        if (IsMap || IsList)
        {
            var children = new List<JsonPart>();
            while (reader.Read() && reader.TokenType is not (JsonTokenType.EndObject or JsonTokenType.EndArray))
            {
                children.Add(new JsonPart(source, ref reader, offset));
            }

            Children = children;
        }

        End = offset + (int)reader.BytesConsumed;
    }

    public byte[] Source { get; }

    public JsonTokenType Kind { get; }

    /// <summary>Set for a member of a map.</summary>
    public string? Key { get; }

    /// <summary>Set for a string.</summary>
    public string? Text { get; }

    /// <summary>Where the key starts, or the value if it has no key.</summary>
    public int Head { get; }

    public int Start { get; }

    public int End { get; }

    public IReadOnlyList<JsonPart> Children { get; } = [];

    public bool IsMap => Kind == JsonTokenType.StartObject;

    public bool IsList => Kind == JsonTokenType.StartArray;

    public bool IsScalar => !IsMap && !IsList && Kind != JsonTokenType.Null;

    public ReadOnlySpan<byte> Bytes => Source.AsSpan(Start..End);

    /// <summary>A string's text; anything else as it is written.</summary>
    public string Value => Text ?? Encoding.UTF8.GetString(Bytes);

    private static ReadOnlySpan<byte> Whitespace => " \t\r\n"u8;

    /// <summary>The object that is the whole content, or null if the content is anything else.</summary>
    public static JsonPart? TryParseMap(byte[] content) =>
        LosslessUtf8.WithoutMark(content).TrimStart(Whitespace) is [(byte)'{', ..] ? TryParse(content, out _) : null;

    /// <summary>
    /// Whether the content opens as a JSON object does, valid or not. A password such as <c>{x7</c> does not.
    /// </summary>
    public static bool OpensLikeMap(byte[] content) =>
        LosslessUtf8.WithoutMark(content).TrimStart(Whitespace) is [(byte)'{', .. var rest]
        && (
            rest is [(byte)'\r' or (byte)'\n', ..]
            || (rest.TrimStart(Whitespace) is [(byte)'"', ..] && rest.IndexOf("\":"u8) > 0)
        );

    /// <summary>Any one JSON value, or null and the line of the fault.</summary>
    public static JsonPart? TryParse(byte[] content, out long faultyLine)
    {
        var body = LosslessUtf8.WithoutMark(content);
        var reader = new Utf8JsonReader(body, new JsonReaderOptions { MaxDepth = DepthLimit });
        faultyLine = 0;
        try
        {
            reader.Read();
            var root = new JsonPart(content, ref reader, content.Length - body.Length);
            return reader.Read() ? null : root;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            faultyLine =
                1 + ((error as JsonException)?.LineNumber ?? body[..(int)reader.TokenStartIndex].Count((byte)'\n'));
            return null;
        }
    }

    /// <summary>Of a repeated key the last counts, as in most JSON readers.</summary>
    public JsonPart? Member(string key, StringComparison comparison = StringComparison.Ordinal) =>
        Children.LastOrDefault(child => string.Equals(child.Key, key, comparison));

    /// <summary>The white space that ends at <paramref name="position"/>.</summary>
    public ReadOnlySpan<byte> SpaceBefore(int position) =>
        Source.AsSpan((Source.AsSpan(0, position).LastIndexOfAnyExcept(Whitespace) + 1)..position);

    /// <summary>Equal but for layout and escapes. Numbers count as written.</summary>
    public bool SameAs(JsonPart other) =>
        Bytes.SequenceEqual(other.Bytes)
        || (
            Kind == other.Kind
            && (
                IsMap || IsList
                    ? Children.Count == other.Children.Count
                        && Children
                            .Zip(other.Children)
                            .All(pair => pair.First.Key == pair.Second.Key && pair.First.SameAs(pair.Second))
                    : Text is not null && Text == other.Text
            )
        );
}
