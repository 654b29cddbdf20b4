using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;
using System.Xml;

namespace Foostore.Exchange.Kdbx;

/// <summary>Writes a database in the version, and with the cipher and costs, that it came with.</summary>
internal static class KdbxWriter
{
    public static void Write(KdbxDatabase database, Stream output)
    {
        var header = database.Header;
        header.Reseed();
        var headerBytes = header.ToBytes();
        var material = database.Key.Material(header);
        var cipher = new KdbxCipher(header, material);
        output.Write(headerBytes);
        if (header.IsVersion4)
        {
            output.Write([.. SHA256.HashData(headerBytes), .. KdbxBlocks.HeaderMac(headerBytes, material)]);
            KdbxBlocks.Split(
                cipher.Encrypt(
                    Pack(database, new InnerStream(InnerStream.ChaCha20, RandomNumberGenerator.GetBytes(64)))
                ),
                material,
                output
            );
            return;
        }

        database.Document.Meta.SetElementValue("HeaderHash", Convert.ToBase64String(SHA256.HashData(headerBytes)));
        using var body = new MemoryStream();
        body.Write(header[HeaderField.StreamStart]);
        KdbxBlocks.Split(Pack(database, InnerStream.OfVersion3(header)), keyMaterial: null, body);
        output.Write(cipher.Encrypt(body.ToArray()));
    }

    private static byte[] Pack(KdbxDatabase database, InnerStream stream)
    {
        using var packed = new MemoryStream();
        using (
            Stream content = database.Header.IsCompressed ? new GZipStream(packed, CompressionLevel.Optimal) : packed
        )
        {
            if (database.Document.InnerBinaries is { } binaries)
            {
                WriteField(content, InnerField.StreamId, LittleEndian.Bytes32((int)stream.Id));
                WriteField(content, InnerField.StreamKey, stream.Key);
                binaries.ForEach(binary => WriteField(content, InnerField.Binary, binary));
                WriteField(content, InnerField.End, []);
            }

            // A literal CR would come back as LF.
            var settings = new XmlWriterSettings
            {
                Encoding = new UTF8Encoding(false),
                NewLineHandling = NewLineHandling.Entitize,
                CheckCharacters = false,
            };
            using var xml = XmlWriter.Create(content, settings);
            stream.Toggle(database.Document.Root);
            database.Document.Root.Save(xml);
            stream.Toggle(database.Document.Root);
        }

        return packed.ToArray();
    }

    private static void WriteField(Stream content, InnerField field, byte[] data)
    {
        content.Write([(byte)field, .. LittleEndian.Bytes32(data.Length)]);
        content.Write(data);
    }
}
