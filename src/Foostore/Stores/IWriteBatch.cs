using Foostore.Stores.Content;

namespace Foostore.Stores;

/// <summary>Changes that land together or not at all. Put, Replace and Remove may run on several threads.</summary>
internal interface IWriteBatch : IDisposable
{
    /// <summary>Creates the entry, or overwrites the one of that name with its info. The content is streamed.</summary>
    void Put(string name, Stream content, EntryInfo? info = null);

    /// <summary>The same for content that comes from another entry, as in a move or a copy.</summary>
    void PutFrom(Entry source, string name, Stream content, EntryInfo? info = null) => Put(name, content, info);

    /// <summary>Gives this very entry new content, and keeps the rest of its info.</summary>
    void Replace(Entry entry, Stream content);

    void Remove(Entry entry);

    /// <summary>
    /// Makes the changes durable: committed in a vault, staged in a classic store. Disposing without it drops them.
    /// </summary>
    void Commit();
}
