using Foostore.Sync;

namespace Foostore.Cli.Commands.Syncing;

internal static class ConflictsCommand
{
    public static Verb Build(Session session)
    {
        var json = Parameters.Json();
        return new Verb("conflicts", "List the entries of which a merge kept two versions", "foostore conflicts") { json }.Runs(parsed =>
        {
            var conflicts = Conflicts.In(session.Store);
            if (parsed.GetValue(json))
            {
                session.Output.JsonList(conflicts, (writer, conflict) =>
                {
                    writer.WriteString("name", conflict.Name);
                    writer.WriteString("other", conflict.Copy.Name);
                });
                return;
            }

            conflicts.ForEach(conflict => session.Output.Line($"{conflict.Name}  (other: {conflict.Copy.Name})"));
            session.Messages.Status(conflicts.Count == 0
                ? "There is no conflict."
                : "Compare the two with 'foostore show', then: foostore resolve NAME --keep current|other");
        });
    }
}
