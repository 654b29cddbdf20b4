using System.Text.Encodings.Web;
using System.Text.Json;
using Foostore.Entries;
using Foostore.Stores;
using Foostore.Stores.Content;
using Foostore.Text;

namespace Foostore.Exchange.Own;

/// <summary>
/// Writes foostore's own export. Content that is not short text becomes a list of Base64 pieces, so any size streams.
/// </summary>
internal static class OwnJsonWriter
{
    public const int Version = 1;

    /// <summary>A multiple of three, so that the pieces also decode when joined.</summary>
    private const int PieceLength = 48 * 1024;

    /// <returns>The number of entries written.</returns>
    public static int Write(StoreExport export, Stream output)
    {
        using var json = new Utf8JsonWriter(
            output,
            new JsonWriterOptions
            {
                Indented = true,
                NewLine = "\n",
                Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            }
        );
        json.WriteStartObject();
        json.WriteNumber("foostore", Version);
        json.WriteStartArray("entries");
        var piece = new byte[PieceLength];
        var count = export.Entries.Count(entry =>
            export.Try(entry, content => WriteEntry(json, export.Store, entry, content, piece))
        );
        json.WriteEndArray();
        json.WriteEndObject();
        json.Flush();
        output.Write("\n"u8);
        return count;
    }

    private static void WriteEntry(Utf8JsonWriter json, IStore store, Entry entry, EntryContent content, byte[] piece)
    {
        var length = Fill(content.Stream, piece);
        if (length == piece.Length)
        {
            // Damage must show before the entry is begun: half an entry cannot be taken back.
            using var trial = store.Open(entry);
            trial.Stream.CopyTo(Stream.Null);
        }

        json.WriteStartObject();
        WriteName(json, "name", entry.Name);
        WriteInfo(json, content.Info);
        if (length < piece.Length && ContentKind.IsText(piece.AsSpan(0, length)))
        {
            json.WriteString("text", piece.AsSpan(0, length));
        }
        else
        {
            json.WriteStartArray("base64");
            for (; length > 0; length = Fill(content.Stream, piece))
            {
                json.WriteBase64StringValue(piece.AsSpan(0, length));
                FlushIfFull(json);
            }

            json.WriteEndArray();
        }

        json.WriteEndObject();
        FlushIfFull(json);
    }

    private static void WriteInfo(Utf8JsonWriter json, EntryInfo info)
    {
        if (info.Modified is { } modified)
        {
            json.WriteString("modified", modified);
        }

        if (info.Origin is { } origin)
        {
            json.WriteStartObject("origin");
            WriteName(json, "path", origin.Path);
            json.WriteString("mode", Convert.ToString(origin.Mode, 8));
            json.WriteString("time", origin.FileTime);
            json.WriteEndObject();
        }

        if (info.UnknownMembers.Count > 0)
        {
            json.WriteStartObject("header");
            foreach (var (name, value) in info.UnknownMembers)
            {
                json.WritePropertyName(name);
                json.WriteRawValue(value);
            }

            json.WriteEndObject();
        }
    }

    // A classic name may be any bytes, and a JSON string may not.
    private static void WriteName(Utf8JsonWriter json, string member, string name)
    {
        var bytes = LosslessUtf8.Encode(name);
        if (ContentKind.IsText(bytes))
        {
            json.WriteString(member, bytes);
        }
        else
        {
            json.WriteBase64String(member + "_base64", bytes);
        }
    }

    private static int Fill(Stream content, byte[] piece) =>
        content.ReadAtLeast(piece, piece.Length, throwOnEndOfStream: false);

    private static void FlushIfFull(Utf8JsonWriter json)
    {
        if (json.BytesPending > PieceLength)
        {
            json.Flush();
        }
    }
}
