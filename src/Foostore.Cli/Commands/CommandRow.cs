namespace Foostore.Cli.Commands;

/// <summary>One top-level command. Only the one that runs is built.</summary>
/// <param name="Hidden">For a command that only foostore itself starts.</param>
/// <param name="SearchesAlone">
/// For a command that needs arguments, and whose word scripts may use as a search term: alone, it stays one.
/// </param>
internal sealed record CommandRow(
    string Name,
    Func<Session, Verb> Build,
    bool Hidden = false,
    bool SearchesAlone = false
);
