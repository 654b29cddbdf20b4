using Tmds.DBus.Protocol;

namespace Foostore.Services.Bus;

/// <summary>Reads the types that the Secret Service uses, as <see cref="BusWriter"/> takes them.</summary>
internal ref struct BusReader
{
    public const int SizeLimit = 4 * 1024 * 1024;

    /// <summary>What each value counts beside its bytes, so that many empty ones reach the limit too.</summary>
    private const int Overhead = 32;

    private static readonly string[] Types =
    [
        "s",
        "o",
        "b",
        "u",
        "t",
        "v",
        "ay",
        "ao",
        "a{ss}",
        "a{sv}",
        WireSecret.Signature,
    ];

    private Reader reader;

    private BusReader(Message message) => reader = message.GetBodyReader();

    private long Size
    {
        get;
        set =>
            field =
                value <= SizeLimit
                    ? value
                    : throw BusError.LimitsExceeded($"The message is larger than {SizeLimit >> 20} MiB.");
    }

    /// <summary>The values, and about how much memory they take.</summary>
    public static (object[] Values, long Size) Read(Message message)
    {
        var body = new BusReader(message);
        var values = new List<object>();
        for (var rest = message.SignatureAsString; rest.Length > 0; )
        {
            var type = FirstType(rest) ?? throw BusError.UnknownMethod();
            values.Add(body.Read(type));
            rest = rest[type.Length..];
        }

        return ([.. values], body.Size);
    }

    private static string? FirstType(string signature) =>
        Array.Find(Types, type => signature.StartsWith(type, StringComparison.Ordinal));

    private object Read(string type) =>
        type switch
        {
            "s" => ReadText(),
            "o" => new ObjectPath(ReadText()),
            "b" => reader.ReadBool(),
            "u" => reader.ReadUInt32(),
            "t" => reader.ReadUInt64(),
            "v" => ReadVariant(),
            "ay" => ReadBytes(),
            "ao" => ReadPaths(),
            "a{ss}" => ReadMap<string>("s"),
            "a{sv}" => ReadMap<Variant>("v"),
            _ => ReadSecret(),
        };

    /// <summary>Strings and arrays start with their length, so one that is too long is never copied.</summary>
    private void CountNext()
    {
        var ahead = reader;
        Size += ahead.ReadUInt32() + (long)Overhead;
    }

    private string ReadText()
    {
        CountNext();
        return reader.ReadString();
    }

    private byte[] ReadBytes()
    {
        CountNext();
        return reader.ReadArrayOfByte();
    }

    private Variant ReadVariant()
    {
        var ahead = reader;
        var type = ahead.ReadSignatureAsString();
        if (Types.Contains(type))
        {
            reader = ahead;
            return new Variant(Read(type));
        }

        if (type is not ("y" or "n" or "q" or "i" or "x" or "d" or "as"))
        {
            throw BusError.InvalidArgs("A value has a type that no property has.");
        }

        if (type == "as")
        {
            Size += ahead.ReadUInt32();
        }

        _ = reader.ReadVariantValue();
        return new Variant(null);
    }

    private ObjectPath[] ReadPaths()
    {
        var paths = new List<ObjectPath>();
        var end = reader.ReadArrayStart(DBusType.ObjectPath);
        while (reader.HasNext(end))
        {
            paths.Add(new ObjectPath(ReadText()));
        }

        return [.. paths];
    }

    private Dictionary<string, T> ReadMap<T>(string valueType)
    {
        var map = new Dictionary<string, T>();
        var end = reader.ReadDictionaryStart();
        while (reader.HasNext(end))
        {
            var key = ReadText();
            map[key] = (T)Read(valueType);
        }

        return map;
    }

    private WireSecret ReadSecret()
    {
        reader.AlignStruct();
        return new WireSecret(ReadText(), ReadBytes(), ReadBytes(), ReadText());
    }
}
