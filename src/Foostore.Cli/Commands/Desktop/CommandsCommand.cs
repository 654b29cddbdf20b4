namespace Foostore.Cli.Commands.Desktop;

internal static class CommandsCommand
{
    public static Verb Build(Session session)
    {
        var json = Parameters.Json();
        return new Verb("commands", "List the commands, one name a line", "foostore commands") { json }.Runs(parsed =>
        {
            var rows = session.Commands.Rows.Where(row => !row.Hidden).ToList();
            if (!parsed.GetValue(json))
            {
                rows.ForEach(row => session.Output.Line(row.Name));
                return;
            }

            session.Output.JsonList(rows, (writer, row) =>
            {
                writer.WriteString("name", row.Name);
                writer.WriteString("summary", row.Build(session).Description);
            });
        });
    }
}
