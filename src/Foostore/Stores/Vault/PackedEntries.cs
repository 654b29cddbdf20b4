using System.Buffers.Binary;
using System.Collections;
using System.Text;

namespace Foostore.Stores.Vault;

/// <summary>
/// Entries as the cache holds them: id, mark, length and name, one after another. An entry becomes an object only
/// while it is looked at, since fresh memory for all of them would cost a listing more than everything else.
/// </summary>
internal sealed class PackedEntries : IReadOnlyList<Entry>
{
    private const int MarkAt = StoreKey.IdLength;
    private const int LengthAt = MarkAt + 1;
    private const int NameAt = LengthAt + 2;

    private readonly ReadOnlyMemory<byte> records;
    private readonly List<int> starts;

    public PackedEntries(ReadOnlyMemory<byte> records)
    {
        this.records = records;
        starts = new List<int>(records.Length / 32);
        var bytes = records.Span;
        for (
            var at = 0;
            at < bytes.Length;
            at += NameAt + BinaryPrimitives.ReadUInt16BigEndian(bytes[(at + LengthAt)..])
        )
        {
            starts.Add(at);
        }
    }

    public int Count => starts.Count;

    public Entry this[int index]
    {
        get
        {
            var record = records.Span[starts[index]..];
            var name = Encoding.UTF8.GetString(
                record.Slice(NameAt, BinaryPrimitives.ReadUInt16BigEndian(record[LengthAt..]))
            );
            return new Entry(name, Convert.ToHexStringLower(record[..MarkAt]), record[MarkAt] != 0);
        }
    }

    public static void Write(Stream destination, Entry entry)
    {
        Span<byte> head = stackalloc byte[NameAt];
        var name = Encoding.UTF8.GetBytes(entry.Name);
        Convert.FromHexString(entry.Id, head, out _, out _);
        head[MarkAt] = entry.MarkedBinary ? (byte)1 : (byte)0;
        BinaryPrimitives.WriteUInt16BigEndian(head[LengthAt..], (ushort)name.Length);
        destination.Write(head);
        destination.Write(name);
    }

    public IEnumerator<Entry> GetEnumerator()
    {
        for (var index = 0; index < Count; index++)
        {
            yield return this[index];
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
