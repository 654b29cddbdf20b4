using Foostore.Age.Crypto;
using Foostore.Age.Format;
using Foostore.Age.Keys;

namespace Foostore.Age.Files;

/// <summary>Encrypts and decrypts the binary form of age v1 (c2sp.org/age).</summary>
internal static class AgeFile
{
    private const int NonceSize = 16;

    public static bool IsBinary(ReadOnlySpan<byte> start) => Header.Begins(start);

    /// <summary>Leaves both streams open.</summary>
    public static void Encrypt(Stream plaintext, Stream output, IReadOnlyList<IRecipient> recipients)
    {
        using var ciphertext = Encrypt(plaintext, recipients);
        ciphertext.CopyTo(output);
    }

    public static unsafe byte[] Encrypt(ReadOnlySpan<byte> plaintext, IReadOnlyList<IRecipient> recipients)
    {
        fixed (byte* bytes = plaintext)
        {
            using var output = new MemoryStream(plaintext.Length + 256);
            Encrypt(View(bytes, plaintext.Length), output, recipients);
            return output.ToArray();
        }
    }

    /// <summary>The age file, made as it is read. Leaves <paramref name="plaintext"/> open.</summary>
    public static Stream Encrypt(Stream plaintext, IReadOnlyList<IRecipient> recipients)
    {
        CheckTogether(recipients);
        Span<byte> random = stackalloc byte[Header.FileKeySize + NonceSize];
        Primitives.RandomBytes(random);
        try
        {
            var fileKey = random[..Header.FileKeySize];
            var nonce = random[Header.FileKeySize..];
            return new CiphertextStream(
                [.. Header.Write(Wrap(recipients, fileKey), fileKey), .. nonce],
                new ChunkPipeline(new InputBuffer(plaintext), fileKey, nonce, sealing: true)
            );
        }
        finally
        {
            Primitives.Wipe(random);
        }
    }

    /// <summary>
    /// Verifies the header and returns the plaintext, whose reads throw at damage.
    /// Owns <paramref name="input"/>, also on failure.
    /// </summary>
    public static Stream Decrypt(Stream input, IReadOnlyList<IIdentity> identities)
    {
        var buffer = new InputBuffer(input);
        Span<byte> fileKey = stackalloc byte[Header.FileKeySize];
        Span<byte> nonce = stackalloc byte[NonceSize];
        try
        {
            var header = new HeaderReader(buffer).Read();
            Unwrap(header, identities, fileKey);
            if (!header.IsAuthentic(fileKey))
            {
                throw new AgeException(AgeFailure.HeaderMac, "the header was changed");
            }

            return buffer.Fill(nonce) == NonceSize
                ? new PlaintextStream(new ChunkPipeline(buffer, fileKey, nonce, sealing: false), input)
                : throw new AgeException(AgeFailure.Header, "the file is cut short after its header");
        }
        catch
        {
            buffer.Dispose();
            input.Dispose();
            throw;
        }
        finally
        {
            Primitives.Wipe(fileKey);
        }
    }

    /// <summary>The result is the only copy of the plaintext left in memory.</summary>
    public static unsafe byte[] Decrypt(ReadOnlySpan<byte> file, IReadOnlyList<IIdentity> identities)
    {
        var scratch = System.Buffers.ArrayPool<byte>.Shared.Rent(file.Length);
        try
        {
            fixed (byte* bytes = file)
            {
                using var plaintext = Decrypt(View(bytes, file.Length), identities);
                return scratch[..plaintext.ReadAtLeast(scratch, file.Length, throwOnEndOfStream: false)];
            }
        }
        finally
        {
            PooledBytes.WipeAndReturn(ref scratch, file.Length);
        }
    }

    private static unsafe Stream View(byte* bytes, int length) =>
        length == 0 ? Stream.Null : new UnmanagedMemoryStream(bytes, length);

    private static List<Stanza> Wrap(IReadOnlyList<IRecipient> recipients, ReadOnlySpan<byte> fileKey)
    {
        var first = recipients[0].Wrap(fileKey);
        List<Stanza> stanzas = [.. first.Stanzas];
        for (var i = 1; i < recipients.Count; i++)
        {
            var next = recipients[i].Wrap(fileKey);
            RequireSame(first.Labels, next.Labels);
            stanzas.AddRange(next.Stanzas);
        }

        return stanzas.Count <= AgeLimits.Stanzas
            ? stanzas
            : throw new AgeException(AgeFailure.BadKey, $"the recipients need more than {AgeLimits.Stanzas} stanzas");
    }

    private static void RequireSame(IReadOnlyList<string> labels, IReadOnlyList<string> others)
    {
        if (labels.Contains(Wrapping.PostQuantum) != others.Contains(Wrapping.PostQuantum))
        {
            throw new AgeException(
                AgeFailure.BadKey,
                "post-quantum keys (age1pq1...) cannot be combined with X25519 keys, or any others that are not, "
                    + "which would undo their protection"
            );
        }

        if (!labels.All(others.Contains) || !others.All(labels.Contains))
        {
            throw new AgeException(AgeFailure.BadKey, "a plugin's key cannot be combined with the other recipients");
        }
    }

    private static void Unwrap(Header header, IReadOnlyList<IIdentity> identities, Span<byte> fileKey)
    {
        foreach (var identity in identities)
        {
            if (identity.TryUnwrapAny(header.Stanzas, fileKey))
            {
                return;
            }
        }

        throw new AgeException(
            AgeFailure.NoMatch,
            header.Stanzas[0].Type == ScryptRecipient.StanzaType
                ? "the passphrase is wrong"
                : "it is not encrypted to this key"
        );
    }

    private static void CheckTogether(IReadOnlyList<IRecipient> recipients)
    {
        var fault = recipients.Count switch
        {
            0 => "there is no recipient",
            1 => null,
            > AgeLimits.Stanzas => $"there are more than {AgeLimits.Stanzas} recipients",
            _ when recipients.Any(recipient => recipient is ScryptRecipient) =>
                "a passphrase cannot be combined with other recipients",
            _ => null,
        };
        if (fault is not null)
        {
            throw new AgeException(AgeFailure.BadKey, fault);
        }
    }
}
