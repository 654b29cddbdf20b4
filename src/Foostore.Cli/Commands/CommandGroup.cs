namespace Foostore.Cli.Commands;

/// <summary>The commands under one heading of the help.</summary>
internal sealed record CommandGroup(string Title, IReadOnlyList<CommandRow> Rows);
