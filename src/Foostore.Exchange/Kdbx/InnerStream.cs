using System.Security.Cryptography;
using System.Xml.Linq;
using Org.BouncyCastle.Crypto.Engines;
using Org.BouncyCastle.Crypto.Parameters;

namespace Foostore.Exchange.Kdbx;

/// <summary>The key stream that runs through a document's protected values.</summary>
internal sealed record InnerStream(uint Id, byte[] Key)
{
    public const int ChaCha20 = 3;

    private const int Salsa20 = 2;

    public static InnerStream OfVersion3(KdbxHeader header) =>
        new(new ByteCursor(header[HeaderField.InnerStreamId]).UInt32(), header[HeaderField.InnerStreamKey]);

    /// <summary>
    /// Hides the values if they are bare, and bares them if they are hidden. Either way they stay in Base64.
    /// </summary>
    public void Toggle(XElement root)
    {
        var engine = Start();
        foreach (var element in root.Descendants().Where(KeePassValues.IsProtected).ToList())
        {
            var bytes = Convert.FromBase64String(element.Value);
            engine.ProcessBytes(bytes, bytes);
            element.Value = Convert.ToBase64String(bytes);
        }
    }

    private Salsa20Engine Start()
    {
        var wide = SHA512.HashData(Key);
        (Salsa20Engine Engine, byte[] Key, byte[] Nonce) stream = Id switch
        {
            Salsa20 => (new Salsa20Engine(), SHA256.HashData(Key), [0xE8, 0x30, 0x09, 0x4B, 0x97, 0x20, 0x5D, 0x2A]),
            ChaCha20 => (new ChaCha7539Engine(), wide[..32], wide[32..44]),
            _ => throw KdbxFaults.Unsupported("protects its values with an obsolete cipher"),
        };
        stream.Engine.Init(true, new ParametersWithIV(new KeyParameter(stream.Key), stream.Nonce));
        return stream.Engine;
    }
}
