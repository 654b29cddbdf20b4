using System.Globalization;

namespace Foostore.Cli.Commands.Desktop;

/// <summary>Prints foostore(1) from the command table, for the packages.</summary>
internal static class ManPageCommand
{
    private const string Opening = """
        .SH NAME
        foostore \- keep passwords and documents encrypted in a git repository
        .SH SYNOPSIS
        .B foostore
        [\fB\-\-store\fR \fINAME\fR] \fICOMMAND\fR [\fIARGUMENTS\fR]
        .br
        .B foostore
        [\fITERM\fR]
        .SH DESCRIPTION
        With no arguments, foostore starts its shell. A first word that is not a command is searched for.
        The first write on a machine with no store makes one.
        .PP
        \fINAME\fR is an entry's exact name. \fITERM\fR is a regular expression for names; without it, a command takes
        the shell's last result or opens the picker. Data goes to standard output, and all else to standard error.

        """;

    public static Verb Build(Session session) =>
        new Verb("man-page", "Print the manual page", "foostore man-page | man -l -").Runs(_ =>
        {
            session.Output.Text(
                $".TH FOOSTORE 1 \"\" \"foostore {VersionCommand.Number}\" \"User Commands\"\n.nh\n.ad l\n{Opening}"
            );
            foreach (var group in session.Commands.Groups)
            {
                session.Output.Text($".SH {group.Title.ToUpperInvariant()}\n");
                session.Output.Text(
                    string.Concat(
                        group.Rows.Where(row => !row.Hidden).Select(row => Describe(row.Build(session), row.Name))
                    )
                );
            }

            session.Output.Text(
                ".SH ENVIRONMENT\n"
                    + List([
                        ("PIN, FOOSTORE_PIN", "The PIN. No child process inherits it"),
                        ("NEW_PIN", "The new PIN for 'key pin'"),
                        ("FOOSTORE_FILE_PASSWORD", "The password of another tool's file"),
                        ("FOOSTORE_CONFIG", "The configuration file, in place of ~/.config/foostore.json"),
                        ("FOOSTORE_STORE", "A named store, as with --store"),
                        ("FOOSTORE_SHELL", "If set, the shell starts after the command"),
                        ("FOOSTORE_TUI_THEME", "The picker's colours: bold, clean, neon or mono"),
                        ("FOOSTORE_FZF_OPTS", "More options for fzf"),
                        ("NO_COLOR", "If set, no colour is used"),
                    ])
                    + ".SH EXIT STATUS\n"
                    + List([
                        ("0", "Done"),
                        .. Enum.GetValues<Failure>()
                            .Select(failure => (failure.ToString("D"), (string?)Meaning(failure))),
                    ])
            );
        });

    private static string Meaning(Failure failure) =>
        failure switch
        {
            Failure.NotFound => "Nothing matched, or 'audit' found something",
            Failure.Refused => "Refused: bad usage or input, or it exists already",
            Failure.Failed => "Failed: the configuration, the file system, git or another program",
            Failure.Locked => "Locked, or a wrong PIN or password",
            Failure.Damaged => "Damaged or tampered with",
            _ => "Sync incomplete: a remote failed, or there is a conflict",
        };

    private static string Describe(Verb verb, string path) =>
        verb.Subcommands.Count > 0
            ? string.Concat(verb.Subcommands.OfType<Verb>().Select(sub => Describe(sub, $"{path} {sub.Name}")))
            : $".TP 4\n\\fB{Escape(HelpText.Usage(verb, path))}\\fR\n{Escape(verb.Description)}.\n.RS\n"
                + $"{List(HelpText.Parts(verb))}.PP\n.EX\n"
                + string.Concat(verb.Example.Split('\n').Select(line => $"$ {Escape(line)}\n"))
                + ".EE\n.RE\n";

    private static string List(IEnumerable<(string Name, string? Description)> rows) =>
        string.Concat(rows.Select(row => $".TP\n\\fB{Escape(row.Name)}\\fR\n{Escape(row.Description)}\n"));

    private static string Escape(string? text) =>
        @"\&"
        + string.Concat(
            (text ?? "").Select(c =>
                c switch
                {
                    '\\' => @"\e",
                    '-' => @"\-",
                    '\'' => @"\(aq",
                    '~' => @"\(ti",
                    '^' => @"\(ha",
                    > '~' => string.Create(CultureInfo.InvariantCulture, $@"\[u{(int)c:X4}]"),
                    _ => c.ToString(),
                }
            )
        );
}
