using Foostore.Cli.Serving.Browsers;
using Foostore.Text;

namespace Foostore.Cli.Commands.Services;

internal static class BrowserCommand
{
    public static Verb Build(Session session) =>
        new("browser", "Fill logins and use passkeys in a web browser", "foostore browser install")
        {
            BrowserSetUp.Install(session),
            BrowserSetUp.Uninstall(session),
            List(session),
            Remove(session),
        };

    private static Verb List(Session session)
    {
        var json = Parameters.Json();
        return new Verb("ls", "List the connected browsers", "foostore browser ls") { json }.Runs(parsed =>
        {
            var connected = BrowserFiles.ConnectionsOf(session.Settings).All.ToList();
            if (parsed.GetValue(json))
            {
                session.Output.JsonList(connected, (writer, connection) =>
                {
                    writer.WriteString("name", connection.Name);
                    writer.WriteString("connected", $"{connection.Since.UtcDateTime:s}Z");
                });
                return;
            }

            if (connected.Count == 0)
            {
                session.Messages.Status("No browser is connected. 'foostore browser install' is the first step.");
                return;
            }

            var width = connected.Max(connection => connection.Name.Length);
            foreach (var (name, since) in connected)
            {
                session.Output.Line($"{name.PadRight(width)}  connected {since.ToLocalTime():yyyy-MM-dd HH:mm}");
            }
        });
    }

    private static Verb Remove(Session session)
    {
        var name = Parameters.Required("CONNECTION", "Its name, as 'browser ls' prints it");
        return new Verb("rm", "Revoke a connected browser", "foostore browser rm firefox") { name }.Runs(parsed =>
        {
            var connections = BrowserFiles.ConnectionsOf(session.Settings);
            var typed = parsed.GetRequiredValue(name);
            if (!connections.Remove(typed))
            {
                var near = NearWords.AmongWords(typed, connections.All.Select(connection => connection.Name));
                throw FoostoreException.NotFound(
                    $"No browser is connected as '{typed}'. 'foostore browser ls' lists them.{NearWords.Suggest(near)}"
                );
            }

            session.Messages.Status($"Revoked '{typed}'.");
            if (connections.All.Select(connection => connection.Name).ToList() is [_, ..] others)
            {
                session.Messages.Status($"Still connected: {string.Join(", ", others)}.");
            }
        });
    }
}
