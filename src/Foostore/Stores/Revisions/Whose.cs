namespace Foostore.Stores.Revisions;

/// <summary>How the maker of a commit stands to this device.</summary>
internal enum Whose
{
    Unknown,

    /// <summary>This copy of the store has a note of making it.</summary>
    ThisDevice,

    /// <summary>The same member or git author, which several devices may share, and no such note.</summary>
    SameIdentity,

    Another,
}
