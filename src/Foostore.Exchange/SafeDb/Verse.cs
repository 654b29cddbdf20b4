using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;
using Foostore.Entries;
using Foostore.Exchange.Sources;

namespace Foostore.Exchange.SafeDb;

/// <summary>
/// A verse becomes the entry <c>chapter/verse</c>:
/// its lines are fields under their own names, and its files are entries below it.
/// </summary>
internal sealed record Verse(string Chapter, string Name, JsonElement Lines)
{
    private const string FilePrefix = "safedb.file::";

    public string FullName => $"{Chapter}/{Name}";

    public static IEnumerable<Verse> In(string chapter, JsonElement verses) =>
        IsChapter(verses)
            ? verses.Members().Select(verse => new Verse(chapter, verse.Name, Readable(verse.Value)))
            : throw FoostoreException.Refused(
                $"'{chapter}' is not a SafeDb chapter, which holds verses that hold lines. Is this the right file?"
            );

    public static bool IsChapter(JsonElement json) =>
        json.ValueKind == JsonValueKind.Object
        && json.EnumerateObject().All(verse => verse.Value.ValueKind == JsonValueKind.Object);

    public ForeignRecord ToRecord(ImportSource source)
    {
        List<(string Key, string? Text, JsonElement Json)> fields = [];
        List<ForeignRecord> files = [];
        foreach (var line in Lines.EnumerateObject())
        {
            var text = line.Value.ValueKind == JsonValueKind.String ? line.Value.GetString() : null;
            if (!line.Name.StartsWith(FilePrefix, StringComparison.Ordinal) || text is not null)
            {
                fields.Add(
                    (text ?? line.Value.GetRawText()).Length <= ExchangeLimits.FieldLength
                        ? (line.Name, text, line.Value)
                        : throw ExchangeLimits.Exceeded(
                            $"A line of '{FullName}'",
                            $"{ExchangeLimits.FieldLength:N0} characters"
                        )
                );
            }
            else if (line.Value.At("file.content") is { ValueKind: JsonValueKind.String } content)
            {
                // The line stays, to tie its label to the file's name.
                var name = line.Value.Text("file.name") is { Length: > 0 } given
                    ? given
                    : line.Name[FilePrefix.Length..];
                files.Add(new ForeignRecord([name], DecodeFile(content.Text(), name)));
                fields.Add((line.Name, name, default));
            }
            else
            {
                source.LeaveOut(
                    "a file whose content SafeDb lost when its line was renamed",
                    $"{FullName}/{line.Name[FilePrefix.Length..]}"
                );
            }
        }

        // Text fields are strings, and their keys ignore case. Anything else needs JSON.
        var fitsText =
            fields.All(field => field.Text is not null && !(field.Key + field.Text).Contains('\0'))
            && fields.DistinctBy(field => field.Key, StringComparer.OrdinalIgnoreCase).Count() == fields.Count;
        return new ForeignRecord(
            [.. Chapter.Split('/'), .. Name.Split('/')],
            fitsText ? TextFields.Build(fields.Select(field => (field.Key, field.Text!))) : AsJson(fields)
        )
        {
            Attachments = files,
        };
    }

    /// <summary>Refuses half a character at any depth, which would otherwise fail wherever it is first read.</summary>
    private static JsonElement Readable(JsonElement json)
    {
        _ = json.ValueKind == JsonValueKind.String ? json.Text() : "";
        foreach (var inner in json.Members().Select(member => member.Value).Concat(json.Items()))
        {
            Readable(inner);
        }

        return json;
    }

    private static byte[] AsJson(List<(string Key, string? Text, JsonElement Json)> fields)
    {
        var bytes = new ArrayBufferWriter<byte>();
        using (
            var json = new Utf8JsonWriter(
                bytes,
                new JsonWriterOptions
                {
                    Indented = true,
                    NewLine = "\n",
                    Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
                }
            )
        )
        {
            json.WriteStartObject();
            foreach (var (key, text, value) in fields)
            {
                json.WritePropertyName(key);
                if (text is null)
                {
                    value.WriteTo(json);
                }
                else
                {
                    json.WriteStringValue(text);
                }
            }

            json.WriteEndObject();
        }

        return [.. bytes.WrittenSpan, (byte)'\n'];
    }

    private byte[] DecodeFile(string content, string name)
    {
        var bytes = new byte[content.Length];
        return Convert.TryFromBase64String(content.Replace('-', '+').Replace('_', '/'), bytes, out var length)
            ? bytes[..length]
            : throw CryptFile.Damaged($"The file '{name}' in '{FullName}' is not valid base64");
    }
}
