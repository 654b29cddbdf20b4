using System.Text.Json;
using Foostore.Exchange.Sources;

namespace Foostore.Cli.Commands.Exchange;

/// <summary>What the user needs to judge whether an import was read rightly.</summary>
internal static class ImportFindings
{
    /// <param name="source">Null where no file was read.</param>
    public static void Print(Session session, ImportSource? source)
    {
        if (source is null)
        {
            return;
        }

        var meanings = source.ColumnMeanings.Distinct().GroupBy(column => column.Meaning, column => column.Column);
        if (meanings.Select(columns => $"{string.Join(", ", columns)} -> {columns.Key}").ToList() is [_, ..] lines)
        {
            session.Messages.Status($"Columns:{ExchangeReport.Named(lines)}");
        }

        foreach (var names in source.Doubts.Distinct().GroupBy(doubt => doubt.Reason, doubt => doubt.Name))
        {
            session.Messages.Warn(
                $"Check these entries, since {names.Key} ({names.Count():N0}):{ExchangeReport.Named(names)}"
            );
        }
    }

    /// <param name="source">Null where no file was read.</param>
    public static void Write(Utf8JsonWriter json, ImportSource? source)
    {
        WritePairs(json, "columns", ("column", "meaning"), source?.ColumnMeanings ?? []);
        WritePairs(json, "to_check", ("reason", "name"), source?.Doubts ?? []);
    }

    private static void WritePairs(
        Utf8JsonWriter json,
        string member,
        (string, string) keys,
        IEnumerable<(string, string)> pairs
    )
    {
        json.WriteStartArray(member);
        foreach (var (first, second) in pairs.Distinct())
        {
            json.WriteStartObject();
            json.WriteString(keys.Item1, first);
            json.WriteString(keys.Item2, second);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
