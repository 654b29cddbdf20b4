using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using System.Text;
using Org.BouncyCastle.Crypto.Digests;

namespace Foostore.Git.Objects;

/// <summary>Git's SHA-1. OpenSSL is far quicker, but loading it takes longer than hashing a small write without it.</summary>
[SuppressMessage("Security", "CA5350", Justification = "Git names objects by SHA-1.")]
internal sealed class ObjectHasher(long expectedLength) : IDisposable
{
    private const int WorthLoadingOpenSsl = 512 * 1024;

    private readonly Sha1Digest small = new();
    private readonly IncrementalHash? large = expectedLength >= WorthLoadingOpenSsl ? IncrementalHash.CreateHash(HashAlgorithmName.SHA1) : null;

    public static byte[] Header(ObjectKind kind, long length) =>
        Encoding.ASCII.GetBytes($"{kind switch { ObjectKind.Commit => "commit", ObjectKind.Tree => "tree", _ => "blob" }} {length}\0");

    public static ObjectId IdOf(ObjectKind kind, ReadOnlySpan<byte> content)
    {
        using var hasher = new ObjectHasher(content.Length);
        hasher.Append(Header(kind, content.Length));
        hasher.Append(content);
        return hasher.Finish();
    }

    public static ObjectId IdOfBlob(FileStream file)
    {
        using var hasher = new ObjectHasher(file.Length);
        hasher.Append(Header(ObjectKind.Blob, file.Length));
        hasher.Append(file);
        return hasher.Finish();
    }

    public void Append(ReadOnlySpan<byte> bytes)
    {
        if (large is null)
        {
            small.BlockUpdate(bytes);
        }
        else
        {
            large.AppendData(bytes);
        }
    }

    /// <summary>Hashes the rest of a stream.</summary>
    public void Append(Stream stream)
    {
        var buffer = new byte[Math.Clamp(expectedLength, 1, 256 * 1024)];
        while (stream.Read(buffer) is > 0 and var read)
        {
            Append(buffer.AsSpan(0, read));
        }
    }

    public ObjectId Finish()
    {
        Span<byte> hash = stackalloc byte[ObjectId.Length];
        _ = large?.GetHashAndReset(hash) ?? small.DoFinal(hash);
        return ObjectId.FromBytes(hash);
    }

    public void Dispose() => large?.Dispose();
}
