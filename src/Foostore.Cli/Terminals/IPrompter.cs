namespace Foostore.Cli.Terminals;

/// <summary>Asks the person at the terminal, never through standard input.</summary>
internal interface IPrompter
{
    /// <summary>A line typed with echo, or null if there is no terminal or the user ended the input.</summary>
    string? Ask(string prompt);

    /// <summary>As <see cref="Ask"/>, with nothing shown.</summary>
    string? AskHidden(string prompt);

    /// <summary>As <see cref="Ask"/>, but a paste of several lines is kept whole, where the others refuse it.</summary>
    string? AskText(string prompt);

    /// <summary>Lines up to Ctrl-D, each with its line end. Null if there is no terminal, or it went away.</summary>
    string? AskLines(string heading);
}
