using System.Text.Json;

namespace Foostore.Exchange.Csv;

/// <summary>Cells that hold JSON.</summary>
internal static class JsonCells
{
    /// <summary>The list in a cell, or at a path in it. A cell that holds anything else is kept as a field.</summary>
    public static IEnumerable<JsonElement> Listed(this CsvRow row, string key, params ReadOnlySpan<string> path)
    {
        var list = LenientJson.TryParse(row[key]).At(path);
        row.Credential.AddUnlessEmpty(key, list.ValueKind == JsonValueKind.Array ? "" : row[key]);
        return list.Items();
    }

    public static void AddCustomFields(this CsvRow row)
    {
        foreach (var field in row.Listed("customfields"))
        {
            row.Credential.Add(field.Text("label"), field.Text("value"));
        }
    }
}
