using System.Text.Json;
using Foostore.Cli.Terminals;
using Foostore.Stores.Revisions;
using Foostore.Sync;

namespace Foostore.Cli.Commands.Syncing;

internal static class ConflictsCommand
{
    public static Verb Build(Session session)
    {
        var json = Parameters.Json();
        return new Verb("conflicts", "List the entries of which a merge kept two versions", "foostore conflicts")
        {
            json,
        }.Runs(parsed =>
        {
            var store = session.Store;
            var origins = new ConflictOrigins(store);
            var reports = Conflicts
                .In(store)
                .Select(found => new Conflict(found.Name, store.Find(found.Name), [found.Copy]))
                .Select(conflict => new ConflictReport(store, conflict, origins))
                .ToList();
            if (parsed.GetValue(json))
            {
                session.Output.JsonList(reports, WriteMembers);
                return;
            }

            // Scripts read one line for each conflict.
            Action<string> detail = session.Output.IsTerminal ? session.Output.Line : session.Messages.Status;
            foreach (var report in reports)
            {
                session.Output.Line($"{report.Conflict.Name}  (other: {report.Conflict.Copies[0].Name})");
                report.Lines().ForEach(line => detail("  " + line));
            }

            session.Messages.Status(
                reports.Count == 0
                    ? "There is no conflict."
                    : "Compare the two with 'foostore show', then: "
                        + "foostore resolve NAME --keep mine|theirs|current|other"
            );
        });
    }

    private static void WriteMembers(Utf8JsonWriter json, ConflictReport report)
    {
        json.WriteString("name", report.Conflict.Name);
        json.WriteString("other", report.Conflict.Copies[0].Name);
        WriteSide(json, "current_", report.Conflict.Current is null ? null : report.Sides[0]);
        WriteSide(json, "other_", report.Sides[^1]);
        json.WriteStrings("differs", report.Differing);
    }

    private static void WriteSide(Utf8JsonWriter json, string prefix, ConflictSide? side)
    {
        MakerWords.WriteMembers(json, side?.Maker ?? Maker.Unknown, prefix);
        if (side?.Time is { } time)
        {
            json.WriteString(prefix + "time", time.UtcDateTime);
        }
        else
        {
            json.WriteNull(prefix + "time");
        }
    }
}
