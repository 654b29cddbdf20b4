namespace Foostore.Cli.Terminals;

/// <summary>
/// Asks on the controlling terminal, which is opened only then. Ctrl-C throws <see cref="OperationCanceledException"/>.
/// </summary>
internal sealed class TerminalPrompter : IPrompter
{
    private bool wasInterrupted;

    /// <summary>Only for a caller that drops the unread lines before it ends, as the shell does.</summary>
    public bool AllowsTypingAhead { get; init; }

    private SeveralLines ForOneLine => AllowsTypingAhead ? SeveralLines.AllowTypingAhead : SeveralLines.Refuse;

    private SeveralLines ForText => AllowsTypingAhead ? SeveralLines.KeepUnlessTypedAhead : SeveralLines.Keep;

    public string? Ask(string prompt) =>
        Read(terminal => new LineEditor(terminal, prompt) { SeveralLines = ForOneLine }.Read());

    public string? AskHidden(string prompt) =>
        Read(terminal => new LineEditor(terminal, prompt) { Hidden = true, SeveralLines = ForOneLine }.Read());

    public string? AskText(string prompt) =>
        Read(terminal => new LineEditor(terminal, prompt) { SeveralLines = ForText }.Read());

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
