using System.CommandLine;
using System.Text;

namespace Foostore.Cli.Commands.Desktop;

internal static class HelpCommand
{
    private const int ScreenWidth = 80;

    private const string Heading = """
        foostore keeps passwords and documents encrypted in a git repository.

        Usage: foostore [--store NAME] COMMAND [ARGUMENTS]
               foostore TERM    list the entries whose names match
               foostore         start the shell

        """;

    private static readonly string[] FirstWeek =
    [
        "import-from",
        "add",
        "generate",
        "find",
        "copy",
        "show",
        "edit",
        "ui",
        "sync",
        "undo",
    ];

    public static Verb Build(Session session)
    {
        var command = new Argument<string[]>("COMMAND")
        {
            Description = "The command to explain",
            Arity = ArgumentArity.ZeroOrMore,
        };
        var all = Parameters.Flag("--all", "Describe every command also on a terminal, as through a pipe");
        return new Verb("help", "List the commands, or explain one", "foostore help\nfoostore help field set")
        {
            command,
            all,
        }.Runs(parsed =>
            session.Output.Text(
                parsed.GetValue(command) switch
                {
                    [_, ..] path => Explain(session, path),
                    _ when session.Output.IsTerminal && !parsed.GetValue(all) => OneScreen(session),
                    _ => Overview(session),
                }
            )
        );
    }

    /// <summary>Short, so that its start does not scroll away.</summary>
    private static string OneScreen(Session session)
    {
        var text = new StringBuilder("Usage: foostore [--store NAME] COMMAND [ARGUMENTS]\n\nTo begin with:\n");
        var first = FirstWeek.Select(session.Commands.Find).OfType<CommandRow>();
        HelpText.AppendTable(text, [.. first.Select(row => (row.Name, row.Build(session).Description))]);
        var line = "\nThe others:";
        foreach (var row in session.Commands.Rows.Where(row => !row.Hidden && !FirstWeek.Contains(row.Name)))
        {
            if (line.Length + 1 + row.Name.Length >= ScreenWidth)
            {
                text.Append(line);
                line = "\n ";
            }

            line += " " + row.Name;
        }

        text.Append(line);
        return text.Append("\n\n'foostore help COMMAND' explains one, and 'foostore help --all' sums up each.\n")
            .ToString();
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
        var text = new StringBuilder(Heading);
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
