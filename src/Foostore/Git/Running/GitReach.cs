namespace Foostore.Git.Running;

/// <summary>How much of the user's git set-up a command sees.</summary>
internal enum GitReach
{
    /// <summary>None of it.</summary>
    StoreOnly,

    /// <summary>What it takes to reach a remote and log in.</summary>
    Transport,

    /// <summary>All of it, since the command only reports settings.</summary>
    UsersSettings,
}
