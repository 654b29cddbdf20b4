using System.Text;
using System.Text.Json;

namespace Foostore.Exchange.Cxf;

internal static class CxfJson
{
    /// <summary>The same text however the value was laid out or escaped.</summary>
    public static string OnOneLine(JsonElement value)
    {
        try
        {
            return value.ValueKind == JsonValueKind.Undefined ? "" : Build(value.WriteTo);
        }
        catch (InvalidOperationException error)
        {
            throw new FormatException("A string has half a character.", error);
        }
    }

    public static string Build(Action<Utf8JsonWriter> write)
    {
        using var bytes = new MemoryStream();
        using (var json = new Utf8JsonWriter(bytes))
        {
            write(json);
        }

        return Encoding.UTF8.GetString(bytes.ToArray());
    }

    public static void WriteStrings(this Utf8JsonWriter json, string name, IEnumerable<string> values)
    {
        json.WriteStartArray(name);
        foreach (var value in values)
        {
            json.WriteStringValue(value);
        }

        json.WriteEndArray();
    }
}
