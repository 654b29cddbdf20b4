namespace Foostore.Cli.Commands;

/// <summary>The user left the picker. They know that, so the command ends without a message.</summary>
internal sealed class NothingPickedException : Exception;
