namespace Foostore.Cli.Terminals;

/// <summary>Whoever read our output has stopped, as <c>head</c> does. The command ends quietly.</summary>
internal sealed class PipeClosedException : Exception;
