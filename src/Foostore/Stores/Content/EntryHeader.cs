using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Foostore.Stores.Content;

/// <summary>
/// The line of JSON that describes an entry: the first line in a vault,
/// a file of its own for a closed file in a classic store.
/// </summary>
internal sealed record EntryHeader(string Name, bool IsBinary, EntryInfo Info)
{
    public static EntryHeader Parse(ReadOnlySpan<byte> json)
    {
        try
        {
            return ReadMembers(json);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or FormatException)
        {
            throw new InvalidDataException("its header is not valid", error);
        }
    }

    public byte[] ToJson()
    {
        var bytes = new ArrayBufferWriter<byte>(256);
        using (
            var json = new Utf8JsonWriter(
                bytes,
                new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }
            )
        )
        {
            json.WriteStartObject();
            json.WriteString("name", Name);
            json.WriteString(
                "modified",
                (Info.Modified ?? DateTimeOffset.UtcNow).UtcDateTime.ToString("s", CultureInfo.InvariantCulture) + "Z"
            );
            json.WriteString("kind", IsBinary ? "binary" : "text");
            if (Info.Origin is { } origin)
            {
                json.WriteString("origin", origin.Path);
                json.WriteNumber("mode", origin.Mode);
                json.WriteString("mtime", origin.FileTime.UtcDateTime);
            }

            foreach (var (name, value) in Info.UnknownMembers)
            {
                json.WritePropertyName(name);
                json.WriteRawValue(value);
            }

            json.WriteEndObject();
        }

        return bytes.WrittenSpan.ToArray();
    }

    private static EntryHeader ReadMembers(ReadOnlySpan<byte> json)
    {
        var reader = new Utf8JsonReader(json);
        string? name = null,
            kind = null,
            origin = null;
        DateTimeOffset? modified = null,
            fileTime = null;
        var mode = 0b110_000_000;
        List<KeyValuePair<string, string>> unknown = [];
        _ = reader.Read();
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var member = reader.GetString()!;
            _ = reader.Read();
            switch (member)
            {
                case "name":
                    name = reader.GetString();
                    break;
                case "kind":
                    kind = reader.GetString();
                    break;
                case "modified":
                    modified = reader.GetDateTimeOffset();
                    break;
                case "origin":
                    origin = reader.GetString();
                    break;
                case "mode":
                    mode = reader.GetInt32();
                    break;
                case "mtime":
                    fileTime = reader.GetDateTimeOffset();
                    break;
                default:
                    var start = (int)reader.TokenStartIndex;
                    reader.Skip();
                    unknown.Add(new(member, Encoding.UTF8.GetString(json[start..(int)reader.BytesConsumed])));
                    break;
            }
        }

        var info = new EntryInfo
        {
            Modified = modified,
            Origin = origin is null
                ? null
                : new FileOrigin(origin, mode, fileTime ?? modified ?? DateTimeOffset.UnixEpoch),
            UnknownMembers = unknown,
        };
        return new EntryHeader(name ?? throw new FormatException(), kind == "binary", info);
    }
}
