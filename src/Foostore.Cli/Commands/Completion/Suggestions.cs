namespace Foostore.Cli.Commands.Completion;

/// <summary>What may stand where a word is being typed: one of these words, or else a path on this machine.</summary>
internal sealed record Suggestions(IReadOnlyList<(string Word, string? Description)> Words, bool WantsPath = false);
