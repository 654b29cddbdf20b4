using System.Text;

namespace Foostore.Exchange.Kdbx;

/// <summary>The typed name-value list in which version 4 keeps its key derivation settings.</summary>
internal sealed class VariantDictionary
{
    private const int Version = 0x0100;
    private const byte UInt32Type = 0x04;
    private const byte UInt64Type = 0x05;
    private const byte BytesType = 0x42;

    private readonly OrderedDictionary<string, (byte Type, byte[] Value)> items = [];

    public static VariantDictionary Read(ReadOnlySpan<byte> bytes)
    {
        var cursor = new ByteCursor(bytes);
        if (cursor.UInt16() >> 8 > Version >> 8)
        {
            throw KdbxFaults.Unsupported("has settings from a later KeePass");
        }

        var dictionary = new VariantDictionary();
        while (cursor.Byte() is not 0 and var type)
        {
            var name = Encoding.UTF8.GetString(cursor.Take(cursor.UInt32()));
            dictionary.items[name] = (type, cursor.Take(cursor.UInt32()).ToArray());
        }

        return dictionary;
    }

    /// <summary>Empty for an item that is not there.</summary>
    public byte[] Bytes(string name) => items.TryGetValue(name, out var item) ? item.Value : [];

    public ulong Number(string name) =>
        Bytes(name) switch
        {
            { Length: 4 } bytes => new ByteCursor(bytes).UInt32(),
            { Length: 8 } bytes => new ByteCursor(bytes).UInt64(),
            _ => throw KdbxFaults.Damaged("a key derivation setting is missing"),
        };

    public VariantDictionary WithBytes(string name, byte[] value) => With(name, BytesType, value);

    public VariantDictionary WithUInt32(string name, int value) => With(name, UInt32Type, LittleEndian.Bytes32(value));

    public VariantDictionary WithUInt64(string name, ulong value) =>
        With(name, UInt64Type, LittleEndian.Bytes64(value));

    public byte[] ToBytes()
    {
        List<byte> bytes = [.. LittleEndian.Bytes16(Version)];
        foreach (var (name, (type, value)) in items)
        {
            var key = Encoding.UTF8.GetBytes(name);
            bytes.AddRange([
                type,
                .. LittleEndian.Bytes32(key.Length),
                .. key,
                .. LittleEndian.Bytes32(value.Length),
                .. value,
            ]);
        }

        return [.. bytes, 0];
    }

    private VariantDictionary With(string name, byte type, byte[] value)
    {
        items[name] = (type, value);
        return this;
    }
}
