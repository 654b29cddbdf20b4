namespace Foostore.Cli.Terminals;

/// <summary>Stands in where nobody can be asked, or where asking is not wanted, as in completion.</summary>
internal sealed class NoTerminal : IPrompter
{
    public string? Ask(string prompt) => null;

    public string? AskHidden(string prompt) => null;

    public string? AskText(string prompt) => null;

    public string? AskLines(string heading) => null;
}
