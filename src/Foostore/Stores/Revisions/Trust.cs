namespace Foostore.Stores.Revisions;

/// <summary>How a fetched head stands to this device's keys.</summary>
internal enum Trust
{
    /// <summary>Sealed with this device's newest key; any head of a format that has no keys.</summary>
    Current,

    /// <summary>Made after a key rotation that this device has yet to take in.</summary>
    NewerKey,

    /// <summary>Sealed with a key that a removed member also holds.</summary>
    EarlierKey,

    /// <summary>Made after a rotation that did not know of ours, so perhaps by the member that ours removed.</summary>
    RivalKey,

    /// <summary>Not a member's work, or against the rules for keys.</summary>
    None,
}
