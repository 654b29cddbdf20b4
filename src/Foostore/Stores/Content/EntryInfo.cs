namespace Foostore.Stores.Content;

/// <summary>What a store keeps about an entry besides its name and content.</summary>
internal sealed record EntryInfo
{
    public static EntryInfo None { get; } = new();

    /// <summary>
    /// When the content last changed. Null on a write means now; a classic store keeps it only for a closed file.
    /// </summary>
    public DateTimeOffset? Modified { get; init; }

    /// <summary>Set for a file that was closed into the store.</summary>
    public FileOrigin? Origin { get; init; }

    /// <summary>Header members from a later release, as name and raw JSON, carried through a rewrite.</summary>
    public IReadOnlyList<KeyValuePair<string, string>> UnknownMembers { get; init; } = [];
}
