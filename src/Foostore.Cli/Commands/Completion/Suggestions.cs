namespace Foostore.Cli.Commands.Completion;

/// <summary>What may stand where a word is being typed: one of these words, or else a path on this machine.</summary>
/// <param name="AreInside">The words hold what was typed and do not start with it, so one would replace it.</param>
internal sealed record Suggestions(
    IReadOnlyList<(string Word, string? Description)> Words,
    bool WantsPath = false,
    bool AreInside = false
);
