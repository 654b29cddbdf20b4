using System.Globalization;
using Foostore.Cli.Commands.Entries;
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
        }.Reports(parsed =>
        {
            List<string> problems = [];
            var history = new TreeHistory(session.Store, problems.Add);
            var items = Items(history, parsed.GetValue(name), parsed.GetNumber<int>(count), problems);
            var makers = session.Store.Parts.ToDictionary(part => part, part => new Makers(part));
            if (parsed.GetValue(json))
            {
                session.Output.JsonList(items, (writer, found) =>
                {
                    var (part, item) = found;
                    writer.WriteString("revision", item.Commit.Id.ToString());
                    writer.WriteString("time", item.Commit.Time.UtcDateTime);
                    writer.WriteString("remark", item.Remark);
                    writer.WriteObjects("changes", item.Events, change => EventWords.WriteMembers(writer, change));
                    MakerWords.WriteMembers(writer, makers[part].Of(item.Commit));
                    writer.WriteString("folder", part.SharedFolder);
                });
                return ListingOutput.Report(session.Messages, problems);
            }

            // Scripts count on the columns, and take the rest of a line for the name.
            var showsDevices = session.Output.IsTerminal || parsed.GetValue(devices);
            foreach (var (part, item) in items)
            {
                var start = $"{item.Commit.Id.Short}  {MakerWords.Time(item.Commit.Time)}  ";
                var maker = showsDevices ? makers[part].Of(item.Commit) : Maker.Unknown;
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

            return ListingOutput.Report(session.Messages, problems);
        });
    }

    private static IEnumerable<PartItem> Items(TreeHistory history, string? name, int? count, List<string> problems)
    {
        if (count == 0)
        {
            throw FoostoreException.Refused("The number of commits must be 1 or more.");
        }

        var stopsEarly = count is not null;
        if (name is null)
        {
            return history.All(stopsEarly).Take(count ?? int.MaxValue);
        }

        if (
            history.Of(name, stopsEarly).Take(count ?? int.MaxValue).ToList() is var found
            && found.Count + problems.Count > 0
        )
        {
            return found;
        }

        // Alone, '-5' and '-n5' are names first.
        var digits = name is ['-', 'n', ..] ? name[2..] : name.TrimStart('-');
        if (count is null && name is ['-', ..] && int.TryParse(digits, NumberStyles.None, null, out var number))
        {
            return Items(history, null, number, problems);
        }

        throw FoostoreException.NotFound(
            $"No commit has an entry '{name}'. 'foostore status' says if it is still uncommitted."
        );
    }
}
