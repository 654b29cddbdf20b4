using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using System.Text;
using Foostore.Age.Crypto;
using Org.BouncyCastle.Crypto.Digests;

namespace Foostore.Git.Objects;

/// <summary>Git's SHA-1. OpenSSL is far quicker, but loading it takes longer than a small command's hashing.</summary>
[SuppressMessage("Security", "CA5350", Justification = "Git names objects by SHA-1.")]
internal sealed class ObjectHasher : IDisposable
{
    /// <summary>Counted over the whole process, so that many small objects get the quick hash too.</summary>
    private const int WorthLoadingOpenSsl = 2 << 20;

    private static long hashedSoFar;

    private readonly long expectedLength;
    private readonly Sha1Digest? managed;
    private readonly IncrementalHash? openSsl;

    public ObjectHasher(long expectedLength)
    {
        this.expectedLength = expectedLength;
        var total = Interlocked.Add(ref hashedSoFar, Math.Min(expectedLength, WorthLoadingOpenSsl));
        if (total >= WorthLoadingOpenSsl && !SystemOpenSsl.IsMissing)
        {
            openSsl = IncrementalHash.CreateHash(HashAlgorithmName.SHA1);
        }
        else
        {
            managed = new Sha1Digest();
        }
    }

    public static byte[] Header(ObjectKind kind, long length) => Encoding.ASCII.GetBytes($"{kind.Word()} {length}\0");

    /// <summary>A hasher that waits for the content of an object.</summary>
    public static ObjectHasher Begin(ObjectKind kind, long length)
    {
        var hasher = new ObjectHasher(length);
        hasher.Append(Header(kind, length));
        return hasher;
    }

    public static ObjectId IdOf(ObjectKind kind, ReadOnlySpan<byte> content)
    {
        using var hasher = Begin(kind, content.Length);
        hasher.Append(content);
        return hasher.Finish();
    }

    public static ObjectId IdOfBlob(FileStream file)
    {
        using var hasher = Begin(ObjectKind.Blob, file.Length);
        hasher.Append(file);
        return hasher.Finish();
    }

    public void Append(ReadOnlySpan<byte> bytes)
    {
        managed?.BlockUpdate(bytes);
        openSsl?.AppendData(bytes);
    }

    /// <summary>Hashes the rest of a stream.</summary>
    public void Append(Stream stream)
    {
        var buffer = new byte[Math.Clamp(expectedLength, 1, 256 * 1024)];
        for (var read = stream.Read(buffer); read > 0; read = stream.Read(buffer))
        {
            Append(buffer.AsSpan(0, read));
        }
    }

    public ObjectId Finish()
    {
        Span<byte> hash = stackalloc byte[ObjectId.Length];
        managed?.DoFinal(hash);
        openSsl?.GetHashAndReset(hash);
        return ObjectId.FromBytes(hash);
    }

    public void Dispose() => openSsl?.Dispose();
}
