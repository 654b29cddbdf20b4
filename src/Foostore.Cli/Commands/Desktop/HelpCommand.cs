using System.CommandLine;
using System.Text;

namespace Foostore.Cli.Commands.Desktop;

internal static class HelpCommand
{
    public static Verb Build(Session session)
    {
        var command = new Argument<string[]>("COMMAND")
        {
            Description = "The command to explain",
            Arity = ArgumentArity.ZeroOrMore,
        };
        return new Verb("help", "List the commands, or explain one", "foostore help\nfoostore help field set")
        {
            command,
        }.Runs(parsed =>
            session.Output.Text(parsed.GetValue(command) is [_, ..] path ? Explain(session, path) : Overview(session))
        );
    }

    private static string Explain(Session session, string[] path)
    {
        var verb = session.Commands.Find(path[0])?.Build(session);
        foreach (var name in path.Skip(1))
        {
            verb = verb?.Subcommands.OfType<Verb>().FirstOrDefault(sub => sub.Name == name);
        }

        return HelpText.For(
            verb
                ?? throw FoostoreException.Refused(
                    $"'{string.Join(' ', path)}' is not a command. 'foostore help' lists them."
                ),
            string.Join(' ', path)
        );
    }

    private static string Overview(Session session)
    {
        var text = new StringBuilder(
            """
            foostore keeps passwords and documents encrypted in a git repository.

            Usage: foostore [--store NAME] COMMAND [ARGUMENTS]
                   foostore TERM    list the entries whose names match
                   foostore         start the shell

            """
        );
        var width = session.Commands.Rows.Where(row => !row.Hidden).Max(row => row.Name.Length);
        foreach (var group in session.Commands.Groups)
        {
            text.Append('\n').Append(group.Title).Append(":\n");
            HelpText.AppendTable(
                text,
                [.. group.Rows.Where(row => !row.Hidden).Select(row => (row.Name, row.Build(session).Description))],
                width
            );
        }

        return text.Append(
                "\nNAME is exact; TERM is a regular expression. "
                    + "'foostore help COMMAND' gives the options and an example.\n"
            )
            .ToString();
    }
}
