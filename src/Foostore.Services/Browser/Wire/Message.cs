using System.Text.Json;

namespace Foostore.Services.Browser.Wire;

/// <summary>A JSON value from the browser. A member that is missing, or of another kind, reads as empty.</summary>
internal readonly struct Message(JsonElement value)
{
    public bool IsObject => value.ValueKind == JsonValueKind.Object;

    public bool IsTrue => value.ValueKind == JsonValueKind.True || Text == "true";

    public int? Number => value.ValueKind == JsonValueKind.Number && value.TryGetInt32(out var number) ? number : null;

    public string Text => value.ValueKind == JsonValueKind.String ? value.GetString()! : "";

    public IEnumerable<Message> Items =>
        value.ValueKind == JsonValueKind.Array ? value.EnumerateArray().Select(item => new Message(item)) : [];

    public Message this[string name] => IsObject && value.TryGetProperty(name, out var member) ? new(member) : default;

    public static Message Parse(byte[] json)
    {
        try
        {
            RequireUnicode(json);
            return new Message(JsonElement.Parse(json));
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw new RefusalException(ErrorCode.Malformed, "The request is not JSON, or its text is not Unicode.");
        }
    }

    /// <summary>The extension knows which request has failed only by its action, which it writes first.</summary>
    public static string ActionAtStart(ReadOnlySpan<byte> start)
    {
        var reader = new Utf8JsonReader(start, isFinalBlock: false, state: default);
        try
        {
            var isAction = reader.Read() && reader.Read() && reader.ValueTextEquals("action") && reader.Read();
            return isAction ? reader.GetString() ?? "" : "";
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            return "";
        }
    }

    /// <summary>Null unless it is padded base64, of this many bytes if a length is given.</summary>
    public byte[]? Bytes(int? length = null)
    {
        if (value.ValueKind != JsonValueKind.String || !value.TryGetBytesFromBase64(out var bytes))
        {
            return null;
        }

        return length is null || bytes.Length == length ? bytes : null;
    }

    /// <summary>The parser would find a broken string only when it is read.</summary>
    private static void RequireUnicode(byte[] json)
    {
        var reader = new Utf8JsonReader(json);
        while (reader.Read())
        {
            _ = reader.TokenType is JsonTokenType.String or JsonTokenType.PropertyName ? reader.GetString() : null;
        }
    }
}
