using System.Globalization;
using Foostore.Safes;

namespace Foostore.Cli.Commands.Files;

internal static class SafeListCommand
{
    public static Verb Build(Session session)
    {
        var asJson = Parameters.Json();
        var place = SafeFinder.Place();
        return new Verb(
            "ls",
            "List each file's state, when it was last closed, its own time and its path",
            "foostore safe ls"
        )
        {
            place,
            asJson,
        }.Reports(parsed =>
        {
            var folder = new SafeFinder(session).At(parsed.GetValue(place));
            using var opened = new OpenedSafe(session, folder);
            var (safe, report) = (opened.Safe, new SafeReport());
            List<Row> rows = [];
            foreach (var file in safe.Files(report).Values)
            {
                report.Attempt(file.Origin.Path, () =>
                    rows.Add(
                        new Row(file, safe.StateOf(file).ToString().ToLowerInvariant(), safe.Ledger.OpenedAt(file.Path))
                    )
                );
            }

            if (folder is not null)
            {
                // A portable safe's entries have random names.
                rows.Sort((left, right) => string.CompareOrdinal(left.File.Path, right.File.Path));
            }

            if (parsed.GetValue(asJson))
            {
                PrintJson(session, rows);
            }
            else
            {
                PrintTable(session, rows);
            }

            return SafeCommand.Conclude(session, report);
        });
    }

    private static void PrintTable(Session session, List<Row> rows)
    {
        if (rows.Count == 0)
        {
            session.Messages.Status("The safe holds no file. 'foostore safe close PATH' puts one in.");
        }
        else if (session.Output.IsTerminal)
        {
            session.Output.Line($"{"STATE", -8}  {"LAST CLOSED", -16}  {"FILE TIME", -16}  PATH");
        }

        rows.ForEach(row =>
            session.Output.Line(
                $"{row.State, -8}  {Local(row.File.ClosedAt), -16}  {Local(row.File.Origin.FileTime)}  "
                    + row.File.Origin.Path
            )
        );
    }

    private static void PrintJson(Session session, List<Row> rows) => session.Output.JsonList(rows, (json, row) =>
        {
            json.WriteString("path", row.File.Origin.Path);
            json.WriteString("entry", row.File.Entry.Name);
            json.WriteString("state", row.State);
            json.WriteString("mode", Convert.ToString(row.File.Origin.Mode, 8).PadLeft(4, '0'));
            json.WriteString("modified", Utc(row.File.Origin.FileTime));
            json.WriteString("closed", Utc(row.File.ClosedAt));
            json.WriteString("opened", Utc(row.OpenedAt));
        });

    private static string Local(DateTimeOffset? time) =>
        time?.ToLocalTime().ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture) ?? "-";

    private static string? Utc(DateTimeOffset? time) =>
        time?.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss'Z'", CultureInfo.InvariantCulture);

    private sealed record Row(SafeFile File, string State, DateTimeOffset? OpenedAt);
}
