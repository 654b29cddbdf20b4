using Foostore.Stores.Content;

namespace Foostore.Stores;

/// <summary>A batch that tells of each entry that a git host may refuse, before that entry is stored.</summary>
/// <param name="tell">Gets the entry's name, on any thread.</param>
internal sealed class LargeEntryWatch(IWriteBatch batch, Action<string> tell) : IWriteBatch
{
    public const int Megabytes = 100;

    private const long Limit = Megabytes * 1_000_000L;

    public void Put(string name, Stream content, EntryInfo? info = null) =>
        batch.Put(name, Watched(name, content), info);

    public void Replace(Entry entry, Stream content) => batch.Replace(entry, Watched(entry.Name, content));

    public void Remove(Entry entry) => batch.Remove(entry);

    public void Commit() => batch.Commit();

    public void Dispose() => batch.Dispose();

    private Stream Watched(string name, Stream content)
    {
        if (!content.CanSeek)
        {
            return new Counted(content, () => tell(name));
        }

        if (content.Length - content.Position >= Limit)
        {
            tell(name);
        }

        return content;
    }

    /// <summary>A pipe's length is known only as it is read.</summary>
    private sealed class Counted(Stream content, Action atLimit) : SequentialStream
    {
        private long total;

        public override bool CanRead => true;

        public override int Read(Span<byte> buffer)
        {
            var read = content.Read(buffer);
            var wasBelow = total < Limit;
            total += read;
            if (wasBelow && total >= Limit)
            {
                atLimit();
            }

            return read;
        }

        protected override void Dispose(bool disposing)
        {
            if (disposing)
            {
                content.Dispose();
            }

            base.Dispose(disposing);
        }
    }
}
