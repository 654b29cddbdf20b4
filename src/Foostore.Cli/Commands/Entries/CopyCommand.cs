using System.CommandLine;
using Foostore.Cli.Desktop;
using Foostore.Cli.Terminals;

namespace Foostore.Cli.Commands.Entries;

internal static class CopyCommand
{
    public static Verb Build(Session session)
    {
        var query = QuerySelection.Argument();
        var username = Parameters.Flag("--username", "The user name");
        var otp = Parameters.Flag("--otp", "The one-time code");
        var field = Parameters.Value("--field", "KEY", "This field or JSON path");
        var login = Parameters.Flag("--login", "The user name, the password and the code in turn, at a key press");
        return new Verb(
            "copy",
            "Find a login, and copy its password, user name or code",
            "foostore copy github\nfoostore copy https://www.example.com/login --login"
        )
        {
            query,
            username,
            otp,
            field,
            login,
        }.Runs(parsed =>
        {
            Option[] choices = [username, otp, field, login];
            if (choices.Count(option => parsed.GetResult(option) is { Implicit: false }) > 1)
            {
                throw FoostoreException.Refused("Give only one of --username, --otp, --field and --login.");
            }

            var key = parsed.GetValue(field);
            if (key is "")
            {
                throw FoostoreException.Refused("KEY is empty. Is a variable unset?");
            }

            var entry = QuerySelection.One(session, parsed.GetRequiredValue(query));
            var copier = new EntryCopier(session, session.Settings, session.Store, entry);
            if (parsed.GetValue(login))
            {
                CopyInTurn(session, copier);
            }
            else if (parsed.GetValue(username))
            {
                copier.CopyUsername();
            }
            else if (parsed.GetValue(otp))
            {
                copier.CopyCode();
            }
            else if (key is not null)
            {
                copier.CopyField(key);
            }
            else
            {
                copier.CopyPassword();
            }
        });
    }

    /// <summary>
    /// Each value is read only after its key press, so the code is fresh, and a counter moves only then.
    /// </summary>
    private static void CopyInTurn(Session session, EntryCopier copier)
    {
        using var terminal = Terminal.Open()
            ?? throw FoostoreException.Refused(
                "--login waits for keys, and there is no terminal. Use --username, no flag and --otp in turn."
            );
        if (copier.HasUsername)
        {
            copier.CopyUsername();
            if (!WantsNext(terminal, "the password"))
            {
                return;
            }
        }
        else
        {
            session.Messages.Status("The entry has no user name.");
        }

        copier.CopyPassword();
        if (copier.HasCode && WantsNext(terminal, "the code"))
        {
            copier.CopyCode();
        }
    }

    private static bool WantsNext(Terminal terminal, string what)
    {
        string? AskForKey()
        {
            terminal.Write($"Press a key for {what}, or Esc to stop.");
            var pressed = terminal.Keys.Read();

            // What was pasted here by mistake must not reach the calling shell.
            terminal.Keys.ReadBurst();
            return pressed;
        }

        var key = terminal.WithRawKeys(AskForKey, farewell: "\r\e[K");
        return key == Key.CtrlC ? throw new OperationCanceledException() : key is not (null or Key.Escape or Key.CtrlD);
    }
}
