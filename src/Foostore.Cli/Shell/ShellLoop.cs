using Foostore.Cli.Commands;
using Foostore.Cli.Configuration;
using Foostore.Cli.Terminals;
using Foostore.Text;

namespace Foostore.Cli.Shell;

/// <summary>Runs command lines, typed or piped, in one session. It ends with the exit code of the last one.</summary>
internal sealed class ShellLoop(Session session)
{
    private const string StayVariable = "FOOSTORE_SHELL";
    private const int LineLimit = 1024 * 1024;

    private readonly Stream script = session.Input;
    private readonly List<string> history = [];
    private int lastCode;

    /// <summary>
    /// Runs the program's command line. With FOOSTORE_SHELL set the shell follows,
    /// unless another program is the caller.
    /// </summary>
    public static int Start(Session session, IReadOnlyList<string> words)
    {
        var stays =
            UserFolders.Variable(StayVariable) is not null
            && words is [var first, ..]
            && first != "shell"
            && !Dispatcher.ServesProgram(session, words);
        var code = Dispatcher.Run(session, words);
        return stays ? ErrorReport.Guard(session, new ShellLoop(session) { lastCode = code }.Run) : code;
    }

    public int Run()
    {
        session.IsInShell = true;
        using var terminal = session.InputIsTerminal ? Terminal.Open() : null;
        if (terminal is null)
        {
            RunPiped();
            return lastCode;
        }

        session.Prompter = new TerminalPrompter { AllowsTypingAhead = true };
        if (Unlock())
        {
            RunTyped(terminal);
        }

        // What was typed ahead must not reach the calling shell.
        terminal.DropUnread();
        return lastCode;
    }

    /// <summary>
    /// Asks for the PIN first, so that Tab knows the names.
    /// Other faults are only reported, since a command may mend them.
    /// </summary>
    private bool Unlock()
    {
        var code = ErrorReport.Guard(session, () =>
        {
            _ = Directory.Exists(session.Settings.DataDir) ? session.Store.List() : null;
            return 0;
        });
        var goesOn = code is not ((int)Failure.Locked or ErrorReport.Interrupted);
        lastCode = goesOn ? lastCode : code;
        return goesOn;
    }

    private void RunTyped(Terminal terminal)
    {
        session.Messages.Status("'help' lists the commands, an empty line picks an entry, 'exit' leaves.");
        session.IsInTypedShell = true;
        session.ReportOnSync();
        using var interruptKey = new InterruptKey(session.Messages);
        while (session.IsInShell && ReadTyped(terminal) is { } line)
        {
            Interruption.Expect();
            if (line.Trim().Length == 0)
            {
                lastCode = ErrorReport.Guard(session, Browse);
            }
            else
            {
                history.Remove(line);
                history.Add(line);
                Execute(Words.Split(line));
            }

            FinishWrites();

            // Ctrl-C at a prompt has ended that command only.
            session.Prompter = new TerminalPrompter { AllowsTypingAhead = true };
        }
    }

    private void FinishWrites()
    {
        Interruption.Expect();
        ErrorReport.Guard(session, () =>
        {
            session.FinishWrites();
            return 0;
        });
    }

    /// <summary>Shows what a command with no TERM would take.</summary>
    private string Prompt(Terminal terminal)
    {
        var result = session.LastSearch.MatchesIn(session.StoreName) switch
        {
            [] => "",
            [var only] => SafeText.Escape(only.Name),
            var several => $"{several.Count} matches",
        };
        var shown = TextWidth.Cut(result, terminal.Size.Columns / 2);
        var ellipsis = shown.Length < result.Length ? "..." : "";
        return result.Length == 0 ? "% " : $"[{shown}{ellipsis}] % ";
    }

    private string? ReadTyped(Terminal terminal)
    {
        while (true)
        {
            // A row of blanks wraps only if the last output lacked its newline, so the prompt always starts a row.
            terminal.Write(OperatingSystem.IsWindows() ? "" : $"{new string(' ', terminal.Size.Columns)}\r");
            try
            {
                Interruption.Expect();
                var editor = new LineEditor(terminal, Prompt(terminal))
                {
                    History = history,
                    Complete = line => TabKey.Complete(session, line),
                    SeveralLines = SeveralLines.AllowTypingAhead,
                };
                return editor.Read();
            }
            catch (OperationCanceledException)
            {
                // Ctrl-C drops the line.
            }
        }
    }

    private int Browse()
    {
        if (Selection.Browse(session) is { } entry)
        {
            session.Output.Line(entry.ListingLine);
        }

        return 0;
    }

    /// <summary>
    /// A command that reads standard input gets the next line of it and no more;
    /// <c>rm</c> takes a line for each answer.
    /// </summary>
    private void RunPiped()
    {
        while (session.IsInShell && lastCode != ErrorReport.Interrupted && ReadPiped() is { } line)
        {
            if (line.TrimStart() is "" or ['#', ..])
            {
                continue;
            }

            var words = Words.Split(line);
            var command = words.All is ["--store", _, .. var rest] ? rest : words.All;
            session.Input = command is ["rm", ..] ? script : new InputLine(script);
            Execute(words);

            // The secret meant for an 'add' that was refused must not be run as a command.
            if (lastCode != 0 && command is ["add" or "insert", _, ..])
            {
                session.Input.CopyTo(Stream.Null);
            }
        }
    }

    private string? ReadPiped()
    {
        var bytes = new InputLine(script).ReadAllUpTo(LineLimit)
            ?? throw FoostoreException.Refused(
                $"A command line is longer than the limit of {LineLimit >> 20} MiB. "
                    + "To store standard input, use 'foostore add NAME'."
            );
        var line = LosslessUtf8.Decode(bytes).TrimStart('\uFEFF').TrimEnd('\r', '\n');
        return bytes.Length == 0 ? null
            : line.AsSpan().ContainsAny('\0', '\r')
                ? throw FoostoreException.Refused(
                    "The piped commands are not UTF-8 text with LF or CRLF line ends. Save them so."
                )
            : line;
    }

    private void Execute(Words words)
    {
        var code = words.IsClosed
            ? Dispatcher.Run(session, words.All)
            : ErrorReport.Guard(session, () =>
                throw FoostoreException.Refused(
                    $"A quote ({words.OpenQuote}) is not closed. Close it, or put a backslash before it."
                )
            );
        lastCode = session.IsInShell ? code : lastCode;
    }
}
