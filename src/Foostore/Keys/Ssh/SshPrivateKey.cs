namespace Foostore.Keys.Ssh;

/// <summary>A private key whose parts were checked to belong together.</summary>
internal abstract class SshPrivateKey(byte[] publicBlob)
{
    public SshPublicKey Public { get; private set; } = SshPublicKey.Of(publicBlob);

    /// <summary>Reads what <see cref="WriteFields"/> writes, after the type's name.</summary>
    public static SshPrivateKey ReadFields(string type, ref SshReader reader) =>
        type switch
        {
            SshPublicKey.Ed25519 => SshEd25519Key.Read(ref reader),
            SshPublicKey.Rsa => SshRsaKey.Read(ref reader),
            _ => SshEcdsaKey.Read(ref reader),
        };

    public void SetComment(string comment) => Public = SshPublicKey.Of(Public.Blob, comment);

    /// <summary>As in OpenSSH's key file.</summary>
    public abstract void WriteFields(SshWriter writer);

    /// <summary>The algorithm's name and the signature, as SSH encodes them.</summary>
    public abstract byte[] Sign(ReadOnlySpan<byte> data, RsaHash rsaHash);

    /// <summary>.NET wants a key's numbers in fixed lengths.</summary>
    protected static byte[] Widen(byte[] number, int length) =>
        number.Length <= length ? [.. new byte[length - number.Length], .. number] : throw new InvalidDataException();
}
