namespace Foostore.Cli.Terminals;

/// <summary>Asks the person at the terminal, never through standard input.</summary>
internal interface IPrompter
{
    /// <summary>A line typed with echo, or null if there is no terminal or the user ended the input.</summary>
    string? Ask(string prompt);

    /// <summary>As <see cref="Ask"/>, with nothing shown.</summary>
    string? AskHidden(string prompt);
}
