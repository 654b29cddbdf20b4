using System.Security.Cryptography;

namespace Foostore.Keys.Ssh;

/// <summary>The format that ssh-keygen writes by default, as OpenSSH's PROTOCOL.key gives it.</summary>
internal sealed class OpenSshKeyFile : SshKeyFile
{
    public const string Label = "OPENSSH PRIVATE KEY";

    private const string None = "none";
    private const int PlainBlockLength = 8;

    private readonly string cipherName;
    private readonly string kdfName;
    private readonly byte[] kdfOptions;
    private readonly byte[] privatePart;

    public OpenSshKeyFile(byte[] body)
    {
        var reader = new SshReader(body.AsSpan().StartsWith(Magic) ? body.AsSpan(Magic.Length) : []);
        cipherName = reader.ReadText();
        kdfName = reader.ReadText();
        kdfOptions = reader.ReadBytes().ToArray();
        var blob = reader.ReadNumber() == 1 ? reader.ReadBytes() : throw new InvalidDataException();
        RefuseOtherTypes(new SshReader(blob).ReadText());
        PublicKey = SshPublicKey.Of(blob.ToArray());
        privatePart = reader.ReadBytes().ToArray();
    }

    public override bool NeedsPassphrase => cipherName != None;

    public override SshPublicKey PublicKey { get; }

    private static ReadOnlySpan<byte> Magic => "openssh-key-v1\0"u8;

    /// <summary>The text of a file with no passphrase.</summary>
    public static string Write(SshPrivateKey key)
    {
        var check = RandomNumberGenerator.GetInt32(int.MaxValue);
        var inner = new SshWriter().Number(check).Number(check).Text(key.Public.Type);
        key.WriteFields(inner);
        inner.Text(key.Public.Comment);
        for (byte padding = 1; inner.Length % PlainBlockLength != 0; padding++)
        {
            inner.Raw(padding);
        }

        var outer = new SshWriter().Raw(Magic).Text(None).Text(None).Bytes([]);
        outer.Number(1).Bytes(key.Public.Blob).Bytes(inner.ToArray());
        return new PemBlock(Label, outer.ToArray()).ToString();
    }

    protected override SshPrivateKey Read(byte[] passphrase)
    {
        var reader = new SshReader(NeedsPassphrase ? Decrypt(passphrase) : privatePart);
        var (check, repeat) = (reader.ReadNumber(), reader.ReadNumber());
        if (check != repeat)
        {
            throw NeedsPassphrase ? WrongPassphrase() : new InvalidDataException();
        }

        var key = SshPrivateKey.ReadFields(reader.ReadText(), ref reader);
        key.SetComment(reader.ReadText());
        return PublicKey.Is(key.Public.Blob) ? key : throw new InvalidDataException();
    }

    private static void RefuseOtherTypes(string type)
    {
        if (type.StartsWith("sk-", StringComparison.Ordinal))
        {
            throw FoostoreException.Refused("The key lives in a security token, and its file alone cannot sign.");
        }

        if (type == "ssh-dss")
        {
            throw OtherType();
        }
    }

    private byte[] Decrypt(byte[] passphrase)
    {
        var cipher = KeyCipher.Named(cipherName);
        var options = new SshReader(kdfName == "bcrypt" ? kdfOptions : []);
        var salt = options.ReadBytes().ToArray();
        var derived = BcryptKdf.Derive(passphrase, salt, options.ReadNumber(), cipher.KeyLength + cipher.BlockLength);
        return cipher.Decrypt(derived[..cipher.KeyLength], derived[cipher.KeyLength..], privatePart);
    }
}
