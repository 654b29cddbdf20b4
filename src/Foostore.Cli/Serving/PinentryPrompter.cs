using Foostore.Cli.Configuration;
using Foostore.Cli.Desktop;
using Foostore.Cli.Terminals;

namespace Foostore.Cli.Serving;

/// <summary>Asks for secrets in a window. A pinentry can ask for nothing else.</summary>
internal sealed class PinentryPrompter(Settings settings) : IPrompter
{
    public string? Ask(string prompt) => null;

    public string? AskHidden(string prompt)
    {
        using var pinentry = Pinentry.Start(DesktopPinentry.Require(settings));
        return pinentry.AskHidden($"For the store in {settings.DataDir}.", prompt.Trim());
    }

    public string? AskText(string prompt) => null;

    public string? AskLines(string heading) => null;
}
