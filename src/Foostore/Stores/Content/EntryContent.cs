namespace Foostore.Stores.Content;

/// <summary>
/// An opened entry. Reading <see cref="Stream"/> throws <see cref="Failure.Damaged"/> where the file is bad.
/// </summary>
internal sealed record EntryContent(EntryInfo Info, Stream Stream) : IDisposable
{
    /// <summary>The most that a command holds in memory as one entry: for fields, searching and merging.</summary>
    public const int SmallEntryLimit = 8 * 1024 * 1024;

    public void Dispose() => Stream.Dispose();
}
