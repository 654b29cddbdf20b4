using Foostore.Stores.Content;

namespace Foostore.Safes;

/// <summary>One command's changes to a shelf. What was put is on disk after <see cref="Commit"/>.</summary>
internal interface IShelfWrite : IDisposable
{
    void Put(string name, Stream content, EntryInfo info);

    void Commit();
}
