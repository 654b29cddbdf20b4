namespace Foostore.Cli.Unlocking;

internal enum LockKind
{
    Locked,

    /// <summary>An agent holds the key.</summary>
    Unlocked,

    NoPin,

    /// <summary>A classic store has no agent, so each command needs the PIN.</summary>
    Classic,
}
