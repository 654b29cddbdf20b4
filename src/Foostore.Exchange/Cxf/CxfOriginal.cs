using System.Text;
using System.Text.Json;
using Foostore.Stores.Content;

namespace Foostore.Exchange.Cxf;

/// <summary>
/// An extension of our own that carries an entry's exact text, which the format's credentials cannot.
/// Other programs pass over it.
/// </summary>
internal static class CxfOriginal
{
    private const string Name = $"{CxfExporter.RelyingParty}/entry";

    public static void Write(Utf8JsonWriter json, byte[] content)
    {
        json.WriteStartArray("extensions");
        json.WriteStartObject();
        json.WriteString("name", Name);
        json.WriteString("text", content);
        json.WriteEndObject();
        json.WriteEndArray();
    }

    /// <summary>Null unless the text says just what the item says, so that no edit of the item is overruled.</summary>
    public static byte[]? Find(JsonElement item)
    {
        var extension = item.Items("extensions").FirstOrDefault(extension => extension.Text("name") == Name);
        var content = Encoding.UTF8.GetBytes(extension.Text("text"));
        if (!extension.Has("text") || !StoreExport.FitsFields(content, EntryInfo.None))
        {
            return null;
        }

        var expected = JsonElement.Parse(
            CxfJson.Build(json =>
            {
                json.WriteStartObject();
                CxfItemWriter.Write(json, content);
                json.WriteEndObject();
            })
        );
        string[] members = ["scope", "tags", "credentials"];
        return members.All(name => CxfJson.OnOneLine(expected.At(name)) == CxfJson.OnOneLine(item.At(name)))
            ? content
            : null;
    }
}
