using Foostore.Cli.Configuration;
using Foostore.Cli.Desktop;
using Foostore.Cli.Terminals;
using Foostore.Services.Hosting;

namespace Foostore.Cli.Serving;

internal sealed class PinentryConfirmer(Func<Settings> settings, Messages log) : IConfirmer
{
    private readonly Lock gate = new();
    private Task last = Task.CompletedTask;

    public Task<bool> ConfirmAsync(string question, CancellationToken withdrawn = default)
    {
        lock (gate)
        {
            var answer = last.ContinueWith(
                _ => !withdrawn.IsCancellationRequested && Confirm(question, withdrawn),
                CancellationToken.None,
                TaskContinuationOptions.LongRunning,
                TaskScheduler.Default
            );
            last = answer;
            return answer;
        }
    }

    private bool Confirm(string question, CancellationToken withdrawn)
    {
        try
        {
            using var pinentry = Pinentry.Start(DesktopPinentry.Require(settings()));
            using var closing = withdrawn.Register(pinentry.Dispose);
            return pinentry.Confirm(question);
        }
        catch (Exception) when (withdrawn.IsCancellationRequested)
        {
            return false;
        }
        catch (FoostoreException error)
        {
            log.Warn(error.Message);
            return false;
        }
    }
}
