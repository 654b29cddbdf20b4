namespace Foostore.Stores.Revisions;

/// <summary>How a fetched head stands to this device's keys.</summary>
internal enum Trust
{
    /// <summary>Made after a key rotation that this device has yet to see.</summary>
    NewerKey,

    Current,

    /// <summary>Genuine, but sealed with a key that a removed member also holds. Only a person may let it in.</summary>
    NeedsConsent,
}
