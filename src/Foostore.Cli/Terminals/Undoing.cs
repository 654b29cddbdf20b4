namespace Foostore.Cli.Terminals;

/// <summary>Takes back a passing change when it is disposed.</summary>
internal sealed class Undoing(Action undo) : IDisposable
{
    public void Dispose() => undo();
}
