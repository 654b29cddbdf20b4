using System.Globalization;
using Foostore.Cli.Terminals;
using Foostore.Sync;

namespace Foostore.Cli.Commands.Syncing;

internal static class LogCommand
{
    public static Verb Build(Session session)
    {
        var name = Parameters.Optional("NAME", "Only this entry, followed across renames");
        var json = Parameters.Json();
        return new Verb("log", "Show the history, newest first, with real names", "foostore log web/mail") { name, json }.Runs(parsed =>
        {
            var history = new History(session.Store.Revisions);
            var items = parsed.GetValue(name) is not { } entry ? history.All()
                : history.Of(entry).ToList() is { Count: > 0 } found ? found
                : throw FoostoreException.NotFound($"No commit has an entry '{entry}'. 'foostore status' says if it is still uncommitted.");
            if (parsed.GetValue(json))
            {
                session.Output.JsonList(items, (writer, item) =>
                {
                    writer.WriteString("revision", item.Commit.Id.ToString());
                    writer.WriteString("time", item.Commit.Time.UtcDateTime);
                    writer.WriteString("remark", item.Remark);
                    writer.WriteObjects("changes", item.Events, change => EventWords.WriteMembers(writer, change));
                });
                return;
            }

            foreach (var item in items)
            {
                var start = $"{item.Commit.Id.Short}  {item.Commit.Time.ToLocalTime().ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture)}  ";
                foreach (var line in item.Events.Select(EventWords.Describe).Concat(item.Remark is null ? [] : [$"({item.Remark})"]))
                {
                    session.Output.Line(start + line);
                }
            }
        });
    }
}
