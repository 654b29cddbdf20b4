using Foostore.Cli.Commands;

namespace Foostore.Cli.Shell;

internal static class ShellCommand
{
    public static Verb Build(Session session)
    {
        var verb = new Verb(
            "shell",
            "Type or pipe many commands, with one PIN",
            "foostore shell\nprintf 'ls\\ncat bank\\n' | foostore"
        );
        verb.SetAction(_ => session.IsInShell ? 0 : new ShellLoop(session).Run());
        return verb;
    }
}
