namespace Foostore.Stores;

/// <summary>An opened entry. Reading <see cref="Stream"/> throws <see cref="Failure.Damaged"/> where the file is bad.</summary>
internal sealed record EntryContent(EntryInfo Info, Stream Stream) : IDisposable
{
    public void Dispose() => Stream.Dispose();
}
