using System.Globalization;
using Foostore.Cli.Terminals;
using Foostore.Stores.Authorship;
using Foostore.Stores.Revisions;
using Foostore.Sync;

namespace Foostore.Cli.Commands.Syncing;

internal static class LogCommand
{
    public static Verb Build(Session session)
    {
        var name = Parameters.Optional("NAME", "Only this entry, followed across renames");
        var count = Parameters.Value("--max-count", "N", "Only the newest N commits");
        var json = Parameters.Json();
        var devices = Parameters.Flag("--devices", "Say who made each change also through a pipe, as on a terminal");
        return new Verb(
            "log",
            "Show the history, newest first, with real names",
            "foostore log -n 20\nfoostore log web/mail"
        )
        {
            name,
            { 'n', count },
            devices,
            json,
        }.Runs(parsed =>
        {
            var items = Items(session.Store.Revisions, parsed.GetValue(name), parsed.GetNumber<int>(count));
            var makers = new Makers(session.Store);
            if (parsed.GetValue(json))
            {
                session.Output.JsonList(items, (writer, item) =>
                {
                    writer.WriteString("revision", item.Commit.Id.ToString());
                    writer.WriteString("time", item.Commit.Time.UtcDateTime);
                    writer.WriteString("remark", item.Remark);
                    writer.WriteObjects("changes", item.Events, change => EventWords.WriteMembers(writer, change));
                    MakerWords.WriteMembers(writer, makers.Of(item.Commit));
                });
                return;
            }

            // Scripts count on the columns, and take the rest of a line for the name.
            var showsDevices = session.Output.IsTerminal || parsed.GetValue(devices);
            foreach (var item in items)
            {
                var start = $"{item.Commit.Id.Short}  {MakerWords.Time(item.Commit.Time)}  ";
                var maker = showsDevices ? makers.Of(item.Commit) : Maker.Unknown;
                var end = maker == Maker.Unknown ? "" : $"  by {MakerWords.Of(maker)}";
                foreach (
                    var line in item
                        .Events.Select(EventWords.Describe)
                        .Concat(item.Remark is null ? [] : [$"({item.Remark})"])
                )
                {
                    session.Output.Line(start + line + end);
                }
            }
        });
    }

    private static IEnumerable<LogItem> Items(IRevisions revisions, string? name, int? count)
    {
        if (count == 0)
        {
            throw FoostoreException.Refused("The number of commits must be 1 or more.");
        }

        var history = new History(revisions) { StopsEarly = count is not null };
        if (name is null)
        {
            return history.All().Take(count ?? int.MaxValue);
        }

        if (history.Of(name).Take(count ?? int.MaxValue).ToList() is { Count: > 0 } found)
        {
            return found;
        }

        // Alone, '-5' and '-n5' are names first.
        var digits = name is ['-', 'n', ..] ? name[2..] : name.TrimStart('-');
        if (count is null && name is ['-', ..] && int.TryParse(digits, NumberStyles.None, null, out var number))
        {
            return Items(revisions, null, number);
        }

        throw FoostoreException.NotFound(
            $"No commit has an entry '{name}'. 'foostore status' says if it is still uncommitted."
        );
    }
}
