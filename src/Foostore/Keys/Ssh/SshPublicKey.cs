using System.Buffers.Text;
using System.Security.Cryptography;
using Foostore.Age.Crypto;

namespace Foostore.Keys.Ssh;

/// <summary>An Ed25519, ECDSA or RSA public key, as SSH encodes it.</summary>
internal sealed class SshPublicKey
{
    public const string Ed25519 = "ssh-ed25519";
    public const string Rsa = "ssh-rsa";
    public const string EcdsaPrefix = "ecdsa-sha2-";

    private const int Ed25519Length = 32;

    private SshPublicKey(byte[] blob, string comment)
    {
        var reader = new SshReader(blob);
        Blob = blob;
        Comment = string.Concat(comment.Select(c => char.IsControl(c) ? ' ' : c)).Trim();
        Type = reader.ReadText();
        if (Type == Ed25519)
        {
            Ed25519Point = reader.ReadBytes().ToArray();
        }
        else if (Type == Rsa)
        {
            RsaNumbers = new RSAParameters { Exponent = reader.ReadInteger(), Modulus = reader.ReadInteger() };
        }
        else if (Type != EcdsaPrefix + reader.ReadText() || reader.ReadBytes().IsEmpty)
        {
            throw new InvalidDataException();
        }

        if (!reader.Rest.IsEmpty || Ed25519Point is { Length: not Ed25519Length })
        {
            throw new InvalidDataException();
        }
    }

    public string Type { get; }

    public byte[] Blob { get; }

    /// <summary>It holds no control character, so it cannot add a line to <c>authorized_keys</c>.</summary>
    public string Comment { get; }

    public byte[]? Ed25519Point { get; }

    public RSAParameters? RsaNumbers { get; }

    /// <summary>As in a <c>.pub</c> file.</summary>
    public string Line => $"{Type} {Convert.ToBase64String(Blob)} {Comment}".TrimEnd();

    /// <summary>As <c>ssh-keygen -l</c> prints it.</summary>
    public string Fingerprint
    {
        get
        {
            Span<byte> hash = stackalloc byte[Primitives.HashSize];
            Primitives.Sha256(Blob, hash);
            return "SHA256:" + Convert.ToBase64String(hash).TrimEnd('=');
        }
    }

    /// <exception cref="InvalidDataException">It is no such key.</exception>
    public static SshPublicKey Of(byte[] blob, string comment = "") => new(blob, comment);

    public static SshPublicKey? TryParseLine(string line)
    {
        var words = line.Split([' ', '\t'], 3, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        if (words.Length < 2 || !Base64.IsValid(words[1]))
        {
            return null;
        }

        try
        {
            var key = Of(Convert.FromBase64String(words[1]), words.ElementAtOrDefault(2) ?? "");
            return key.Type == words[0] ? key : null;
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }

    public bool Is(ReadOnlySpan<byte> blob) => blob.SequenceEqual(Blob);
}
