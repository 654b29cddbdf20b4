namespace Foostore.Cli.Screens.Browsing;

/// <summary>Why the store is closed.</summary>
internal enum Ending
{
    /// <summary>It is still open.</summary>
    None,
    Quit,
    LockedByKey,
    Idle,
    AgentEnded,
    SettingsChanged,

    /// <summary>The store could not be opened or read, and a message says why.</summary>
    Fault,
}
