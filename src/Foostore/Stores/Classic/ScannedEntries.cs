using System.Collections;
using System.Runtime.CompilerServices;
using Foostore.Stores.Revisions;
using Foostore.Text;

namespace Foostore.Stores.Classic;

/// <summary>
/// The entries that a scan found. A stem is several times the size of its name, so it is held as a shared folder
/// and a hash, and spelt out only while its entry is looked at.
/// </summary>
internal sealed class ScannedEntries : IReadOnlyList<Entry>
{
    private readonly List<Found> found = [];

    public int Count => found.Count;

    public Entry this[int index] => found[index].ToEntry();

    /// <param name="stem">Starts with <paramref name="folder"/>.</param>
    public void Add(string name, string folder, string stem)
    {
        var hash = default(Hash);
        Convert.FromHexString(stem.AsSpan(folder.Length), hash, out _, out _);
        found.Add(new Found(name, folder, hash));
    }

    public void Sort() =>
        found.Sort(
            (left, right) =>
            {
                var byName = LosslessUtf8.Compare(left.Name, right.Name);
                return byName != 0 ? byName : Listing.Order(left.ToEntry(), right.ToEntry());
            }
        );

    /// <summary>The conflict copies, found without spelling out the other entries.</summary>
    public ILookup<string, Entry> CopiesByOriginal() =>
        found
            .Where(entry => ConflictName.OriginalOf(entry.Name) is not null)
            .ToLookup(entry => ConflictName.OriginalOf(entry.Name)!, entry => entry.ToEntry());

    public IEnumerator<Entry> GetEnumerator() => found.Select(entry => entry.ToEntry()).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    [InlineArray(ClassicPaths.PartLength / 2)]
    private struct Hash
    {
        private byte first;
    }

    private readonly struct Found(string name, string folder, Hash hash)
    {
        public string Name => name;

        public Entry ToEntry()
        {
            Span<char> part = stackalloc char[ClassicPaths.PartLength];
            Convert.TryToHexStringLower(hash, part, out _);
            return ClassicNames.ToEntry(name, string.Concat(folder, part));
        }
    }
}
