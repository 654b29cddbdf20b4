namespace Foostore.Cli.Terminals;

/// <summary>
/// Asks on the controlling terminal, which is opened only then. Ctrl-C throws <see cref="OperationCanceledException"/>.
/// </summary>
internal sealed class TerminalPrompter : IPrompter
{
    private bool wasInterrupted;

    public string? Ask(string prompt) => Read(terminal => new LineEditor(terminal, prompt).Read());

    public string? AskHidden(string prompt) =>
        Read(terminal => new LineEditor(terminal, prompt) { Hidden = true }.Read());

    public string? AskText(string prompt) =>
        Read(terminal => new LineEditor(terminal, prompt) { SeveralLines = SeveralLines.Keep }.Read());

    public string? AskLines(string heading) => Read(terminal => new LineEditor(terminal, "").ReadLines(heading));

    /// <summary>
    /// A prompt takes Ctrl-C as a key. Once the command has cleaned up, this sends the signal that it stood for.
    /// </summary>
    public void PassOnInterrupt()
    {
        using var terminal = wasInterrupted ? Terminal.Open() : null;
        terminal?.InterruptJob();
    }

    private string? Read(Func<Terminal, string?> ask)
    {
        using var terminal = Terminal.Open();
        try
        {
            return terminal is null ? null : ask(terminal);
        }
        catch (OperationCanceledException)
        {
            wasInterrupted = true;
            throw;
        }
    }
}
