using Foostore.Cli.Screens.Browsing;
using Foostore.Cli.Terminals;

namespace Foostore.Cli.Commands.Desktop;

internal static class UiCommand
{
    public const string Name = "ui";

    public static Verb Build(Session session)
    {
        var json = Parameters.Json();
        json.Hidden = true;
        var verb = new Verb(Name, "Search, copy and change entries on one full screen", "foostore ui") { json };
        verb.SetAction(parsed =>
        {
            using var terminal = CanDraw(session) && !parsed.GetValue(json) ? Terminal.Open() : null;
            if (terminal is null)
            {
                // To a script the word is a search term, like any other that is no command.
                return Dispatcher.Run(session, parsed.GetValue(json) ? ["search", Name, "--json"] : ["search", Name]);
            }

            new Browser(new SessionHost(session), terminal, TimeProvider.System).Run();
            return 0;
        });
        return verb;
    }

    private static bool CanDraw(Session session) =>
        session.InputIsTerminal && session.Output.IsTerminal && Environment.GetEnvironmentVariable("TERM") != "dumb";
}
