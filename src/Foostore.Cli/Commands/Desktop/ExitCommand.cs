namespace Foostore.Cli.Commands.Desktop;

internal static class ExitCommand
{
    public static Verb Build(Session session) =>
        new Verb("exit", "Leave the shell", "printf 'ls\\nexit\\n' | foostore").Runs(_ => session.IsInShell = false);
}
