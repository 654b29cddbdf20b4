namespace Foostore.Safes;

/// <summary>How the file at a recorded path stands to its entry.</summary>
internal enum SafeState
{
    /// <summary>Nothing is at the path.</summary>
    Closed,

    /// <summary>The file has the entry's content.</summary>
    Open,

    /// <summary>It was opened on this device and edited since.</summary>
    Changed,

    /// <summary>It is as it was opened, and the entry has changed since.</summary>
    Outdated,

    /// <summary>Both changed, or what is at the path was not put there by this device.</summary>
    Differs,
}
