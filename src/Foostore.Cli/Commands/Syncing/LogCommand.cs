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
        var json = Parameters.Json();
        var devices = Parameters.Flag("--devices", "Say who made each change also through a pipe, as on a terminal");
        return new Verb("log", "Show the history, newest first, with real names", "foostore log web/mail")
        {
            name,
            devices,
            json,
        }.Runs(parsed =>
        {
            var history = new History(session.Store.Revisions);
            var items =
                parsed.GetValue(name) is not { } entry ? history.All()
                : history.Of(entry).ToList() is { Count: > 0 } found ? found
                : throw FoostoreException.NotFound(
                    $"No commit has an entry '{entry}'. 'foostore status' says if it is still uncommitted."
                );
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
}
