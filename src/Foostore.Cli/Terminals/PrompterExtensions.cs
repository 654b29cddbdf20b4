namespace Foostore.Cli.Terminals;

internal static class PrompterExtensions
{
    /// <summary>Asks for a new secret until it is typed the same twice. Null if there is no terminal.</summary>
    public static string? AskHiddenTwice(this IPrompter prompter, string what)
    {
        using var turn = TerminalTurn.Take();
        var prompt = $"{what}: ";
        for (var attempt = 0; attempt < 3; attempt++)
        {
            if (prompter.AskHidden(prompt) is not { } first || prompter.AskHidden($"{what} again: ") is not { } second)
            {
                return null;
            }

            if (first == second)
            {
                return first;
            }

            prompt = $"The two differ. {what}: ";
        }

        throw FoostoreException.Refused("The two never matched, so nothing was changed. Run the command again.");
    }
}
