using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Foostore.Stores.Content;
using Foostore.Text;

namespace Foostore.Exchange.Cxf;

/// <summary>Writes the text entries as version 1.0 of the Credential Exchange Format, with one account.</summary>
internal static class CxfExporter
{
    /// <summary>The format names an exporter by its domain, and foostore has none.</summary>
    public const string RelyingParty = "foostore.invalid";

    /// <summary>Readers limit the depth of JSON, so deeper folders stay in the title.</summary>
    private const int DeepestCollection = 20;

    private const int IdLength = 16;

    /// <returns>The number of entries written.</returns>
    public static int Write(StoreExport export, Stream output)
    {
        var options = new JsonWriterOptions
        {
            Indented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        using var json = new Utf8JsonWriter(output, options);
        WriteHeader(json);
        json.WriteStartArray("accounts");
        json.WriteStartObject();
        json.WriteString("id", Id("account", ""));
        json.WriteString("username", "");
        json.WriteString("email", "");
        var items = WriteItems(json, export);
        WriteCollections(json, "collections", items, depth: 0);
        json.WriteEndObject();
        json.WriteEndArray();
        json.WriteEndObject();
        json.Flush();
        output.Write("\n"u8);
        return items.Count;
    }

    /// <summary>The same in every export, so that a program can tell what it has imported before.</summary>
    private static string Id(string kind, string name) =>
        Base64Url.EncodeToString(SHA256.HashData(LosslessUtf8.Encode($"{kind}/{name}")).AsSpan(0, IdLength));

    private static void WriteHeader(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteStartObject("version");
        json.WriteNumber("major", 1);
        json.WriteNumber("minor", 0);
        json.WriteEndObject();
        json.WriteString("exporterRpId", RelyingParty);
        json.WriteString("exporterDisplayName", "foostore");
        json.WriteNumber("timestamp", DateTimeOffset.UtcNow.ToUnixTimeSeconds());
    }

    private static List<Item> WriteItems(Utf8JsonWriter json, StoreExport export)
    {
        List<Item> items = [];
        json.WriteStartArray("items");
        foreach (var (entry, info, content) in export.ReadAll(ExchangeLimits.FieldLength))
        {
            if (content is null || !StoreExport.FitsFields(content, info))
            {
                export.LeaveOut("files, which this format's JSON cannot hold", entry.Name);
                continue;
            }

            // A classic name may be any bytes, and a JSON string may not.
            var path = Encoding.UTF8.GetString(LosslessUtf8.Encode(entry.Name)).Split('/', DeepestCollection + 1);
            items.Add(new Item(Id("item", entry.Name), path[..^1]));
            WriteItem(json, items[^1].Id, path[^1], info, content);
        }

        json.WriteEndArray();
        return items;
    }

    private static void WriteItem(Utf8JsonWriter json, string id, string title, EntryInfo info, byte[] content)
    {
        json.WriteStartObject();
        json.WriteString("id", id);
        if (info.Modified?.ToUnixTimeSeconds() is > 0 and var modified)
        {
            json.WriteNumber("modifiedAt", modified);
        }

        json.WriteString("title", title);
        CxfItemWriter.Write(json, content);
        CxfOriginal.Write(json, content);
        json.WriteEndObject();
        if (json.BytesPending > 64 * 1024)
        {
            json.Flush();
        }
    }

    private static void WriteCollections(Utf8JsonWriter json, string member, IEnumerable<Item> items, int depth)
    {
        json.WriteStartArray(member);
        foreach (var folder in items.Where(item => item.Folders.Length > depth).GroupBy(item => item.Folders[depth]))
        {
            json.WriteStartObject();
            json.WriteString("id", Id("collection", string.Join('/', folder.First().Folders[..(depth + 1)])));
            json.WriteString("title", folder.Key);
            json.WriteStartArray("items");
            foreach (var item in folder.Where(item => item.Folders.Length == depth + 1))
            {
                json.WriteStartObject();
                json.WriteString("item", item.Id);
                json.WriteEndObject();
            }

            json.WriteEndArray();
            WriteCollections(json, "subCollections", folder, depth + 1);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private sealed record Item(string Id, string[] Folders);
}
