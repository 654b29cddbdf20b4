using System.Security.Cryptography;
using System.Xml;

namespace Foostore.Exchange.Kdbx;

/// <summary>Decrypts and checks a KDBX 3.1 or 4.x file.</summary>
internal static class KdbxReader
{
    /// <summary>The bytes of a database file. Anything else is refused here, before a password is asked for.</summary>
    public static byte[] Load(Stream file, string path)
    {
        var bytes = ExchangeLimits.ReadWhole(file, path, ExchangeLimits.DatabaseBytes);
        var cursor = new ByteCursor(bytes);
        KdbxHeader.Read(ref cursor);
        return bytes;
    }

    public static KdbxDatabase Read(byte[] file, IReadOnlyList<KdbxKey> candidates)
    {
        var cursor = new ByteCursor(file);
        var header = KdbxHeader.Read(ref cursor);
        var headerBytes = file[..cursor.Position];
        try
        {
            foreach (var key in candidates)
            {
                if (
                    (
                        header.IsVersion4
                            ? ReadVersion4(header, headerBytes, cursor, key)
                            : ReadVersion3(header, headerBytes, cursor, key)
                    ) is
                    { } document
                )
                {
                    return new KdbxDatabase(header, document, key);
                }
            }
        }
        catch (Exception error) when (error is XmlException or FormatException or InvalidDataException)
        {
            throw KdbxFaults.Damaged("its content cannot be parsed");
        }

        throw KdbxFaults.WrongKey();
    }

    private static KeePassDocument? ReadVersion3(KdbxHeader header, byte[] headerBytes, ByteCursor rest, KdbxKey key)
    {
        var body = new ByteCursor(new KdbxCipher(header, key.Material(header)).Decrypt(rest.Rest));
        if (!body.Take(32).SequenceEqual(header[HeaderField.StreamStart]))
        {
            return null;
        }

        var root = SafeXml.Parse(Unpack(header, KdbxBlocks.Join(body.Rest, keyMaterial: null)), 0);
        if (
            root.Element("Meta")?.Element("HeaderHash")?.Value is { Length: > 0 } hash
            && !Convert.FromBase64String(hash).AsSpan().SequenceEqual(SHA256.HashData(headerBytes))
        )
        {
            throw KdbxFaults.Damaged("its header fails its check");
        }

        InnerStream.OfVersion3(header).Toggle(root);
        return new KeePassDocument(root, innerBinaries: null);
    }

    private static KeePassDocument? ReadVersion4(KdbxHeader header, byte[] headerBytes, ByteCursor rest, KdbxKey key)
    {
        if (!rest.Take(32).SequenceEqual(SHA256.HashData(headerBytes)))
        {
            throw KdbxFaults.Damaged("its header fails its check");
        }

        var material = key.Material(header);
        if (!CryptographicOperations.FixedTimeEquals(rest.Take(32), KdbxBlocks.HeaderMac(headerBytes, material)))
        {
            return null;
        }

        var cipher = new KdbxCipher(header, material);
        return ReadInner(Unpack(header, cipher.Unpad(cipher.Decrypt(KdbxBlocks.Join(rest.Rest, material)))));
    }

    /// <summary>What lies behind the encryption in version 4: the inner header, then the XML.</summary>
    public static KeePassDocument ReadInner(byte[] content)
    {
        var cursor = new ByteCursor(content);
        var stream = new InnerStream(0, []);
        List<byte[]> binaries = [];
        while (true)
        {
            var field = (InnerField)cursor.Byte();
            var data = cursor.Take(cursor.UInt32());
            switch (field)
            {
                case InnerField.StreamId:
                    stream = stream with { Id = new ByteCursor(data).UInt32() };
                    break;
                case InnerField.StreamKey:
                    stream = stream with { Key = data.ToArray() };
                    break;
                case InnerField.Binary:
                    binaries.Add(
                        data.IsEmpty ? throw KdbxFaults.Damaged("an attachment has no flags") : data.ToArray()
                    );
                    break;
                case InnerField.End:
                    var root = SafeXml.Parse(content, cursor.Position);
                    stream.Toggle(root);
                    return new KeePassDocument(root, binaries);
            }
        }
    }

    private static byte[] Unpack(KdbxHeader header, byte[] body) =>
        header.IsCompressed ? Inflation.Gunzip(body, ExchangeLimits.DatabaseBytes, "the database") : body;
}
