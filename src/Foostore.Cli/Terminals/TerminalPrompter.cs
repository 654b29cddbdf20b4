using Foostore.Cli.Shell;

namespace Foostore.Cli.Terminals;

/// <summary>Asks on the controlling terminal, which is opened only then. Ctrl-C throws <see cref="OperationCanceledException"/>.</summary>
internal sealed class TerminalPrompter : IPrompter
{
    private bool wasInterrupted;

    public string? Ask(string prompt) => Read(prompt, hidden: false);

    public string? AskHidden(string prompt) => Read(prompt, hidden: true);

    /// <summary>A prompt takes Ctrl-C as a key. Once the command has cleaned up, this sends the signal that it stood for.</summary>
    public void PassOnInterrupt()
    {
        using var terminal = wasInterrupted ? Terminal.Open() : null;
        terminal?.InterruptJob();
    }

    private string? Read(string prompt, bool hidden)
    {
        using var terminal = Terminal.Open();
        try
        {
            return terminal is null ? null : new LineEditor(terminal, prompt) { Hidden = hidden }.Read();
        }
        catch (OperationCanceledException)
        {
            wasInterrupted = true;
            throw;
        }
    }
}
