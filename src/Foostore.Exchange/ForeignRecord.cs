using Foostore.Stores.Content;

namespace Foostore.Exchange;

/// <summary>What every foreign format gives: one future entry.</summary>
/// <param name="Path">
/// Folders, then the title, as the other tool has them.
/// They are untrusted; the import makes a safe and free name of them.
/// </param>
/// <param name="Open">Gives the content from its start. It may be called more than once, and on any thread.</param>
internal sealed record ForeignRecord(IReadOnlyList<string> Path, Func<Stream> Open)
{
    public ForeignRecord(IReadOnlyList<string> path, byte[] content)
        : this(path, () => new MemoryStream(content, writable: false)) => KnownBytes = content.Length;

    /// <summary>
    /// The size of content that is in memory, which counts against a limit; 0 for content that is streamed.
    /// </summary>
    public int KnownBytes { get; init; }

    /// <summary>The time of the last change and, for a closed file, its origin.</summary>
    public EntryInfo Info { get; init; } = EntryInfo.None;

    /// <summary>
    /// The path, joined by slashes, is a name from a store like ours,
    /// and is kept to the letter where the store allows it.
    /// </summary>
    public bool HasExactName { get; init; }

    /// <summary>
    /// Where a format keeps the values but not their spelling: whether a text would be exported as this record was.
    /// </summary>
    public Func<byte[], bool>? IsExportOf { get; init; }

    /// <summary>It has no title, no password, no one-time code and no file.</summary>
    public bool IsBare { get; init; }

    /// <summary>Files that become entries below this one's final name. Their paths are relative to it.</summary>
    public IReadOnlyList<ForeignRecord> Attachments { get; init; } = [];
}
