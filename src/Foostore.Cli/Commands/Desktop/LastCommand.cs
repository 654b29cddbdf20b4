namespace Foostore.Cli.Commands.Desktop;

internal static class LastCommand
{
    public static Verb Build(Session session) =>
        new Verb(
            "last",
            "In the shell: print the name of the last result",
            "printf 'search bank\\nlast\\n' | foostore"
        ).Runs(_ => session.Output.Line(session.LastSearch.Matches is [var first, ..] ? first.Name : ""));
}
