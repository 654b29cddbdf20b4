using Foostore.Cli.Serving;
using Foostore.Cli.Serving.Browsers;
using Foostore.Cli.Terminals;
using Foostore.Services.Browser;

namespace Foostore.Cli.Commands.Services;

internal static class BrowserHostCommand
{
    public static Verb Build(Session session)
    {
        var name = Parameters.Required("BROWSER", "The browser that starts it");
        return new Verb(Manifest.HostCommand, "Serve a browser's extension", "foostore browser-host firefox")
        {
            name,
        }.Runs(parsed =>
        {
            if (session.InputIsTerminal || session.IsInShell)
            {
                throw FoostoreException.Refused("Only a browser starts this. 'foostore browser install' sets that up.");
            }

            var browser = KnownBrowser.Named(parsed.GetRequiredValue(name));
            using var service = new ServiceHost(session.StoreName, session.Secrets);
            using var host = new BrowserHost(
                service.Store,
                service.Confirmer,
                BrowserFiles.ConnectionsOf(service.Settings),
                browser.Name,
                session.StoreName,
                DescriptorStream.Output(),
                service.Log.Warn
            );

            // A signal cannot end the wait for input, so that has a thread of its own.
            var serving = Task.Factory.StartNew(
                () => host.Serve(session.Input),
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
            var stopped = Task.Delay(Timeout.Infinite, service.Stopping);
            if (Task.WaitAny(serving, stopped) == 0)
            {
                serving.GetAwaiter().GetResult();
            }
        });
    }
}
