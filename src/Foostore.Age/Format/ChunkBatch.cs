using System.Buffers;
using System.Buffers.Binary;
using Foostore.Age.Crypto;

namespace Foostore.Age.Format;

/// <summary>A run of payload chunks that is sealed or opened by whichever thread comes to it first.</summary>
internal sealed class ChunkBatch(byte[] key, bool sealing, int chunks) : IDisposable
{
    public const int ChunkSize = 64 * 1024;
    public const int SealedSize = ChunkSize + Aead.TagSize;

    /// <summary>From 16 MiB on, loading OpenSSL pays.</summary>
    public const int FirstBulkChunk = 256;

    private readonly Lock gate = new();
    private readonly int inputChunk = sealing ? ChunkSize : SealedSize;
    private byte[] input = ArrayPool<byte>.Shared.Rent(chunks * SealedSize);
    private byte[] output = ArrayPool<byte>.Shared.Rent(chunks * SealedSize);
    private int inputLength;
    private int outputLength;
    private int used;
    private long firstCounter;
    private BulkAead? bulk;
    private volatile bool waiting;

    public int Chunks => chunks;

    public bool IsLast { get; private set; }

    /// <summary>All that was authenticated before <see cref="Error"/>, if there is one.</summary>
    public ReadOnlyMemory<byte> Output => output.AsMemory(0, outputLength);

    public AgeException? Error { get; private set; }

    public void Load(InputBuffer source, long counter)
    {
        // Should the read fail, there is no telling how much plaintext it left here.
        var usedBefore = used;
        used = chunks * SealedSize;
        inputLength = source.Fill(input.AsSpan(0, chunks * inputChunk));
        used = Math.Max(usedBefore, inputLength);
        IsLast = source.AtEnd;
        (firstCounter, outputLength) = (counter, 0);
        waiting = true;
    }

    /// <summary>Does the work unless another thread is at it. True if it is done.</summary>
    public bool TryFinish()
    {
        if (!gate.TryEnter())
        {
            return false;
        }

        try
        {
            Finish();
            return true;
        }
        finally
        {
            gate.Exit();
        }
    }

    /// <summary>Does the work, or waits for the thread that is at it.</summary>
    public void Finish()
    {
        lock (gate)
        {
            if (waiting)
            {
                waiting = false;
                Transform();
            }
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            waiting = false;
            bulk?.Dispose();
            PooledBytes.WipeAndReturn(ref input, sealing ? used : 0);
            PooledBytes.WipeAndReturn(ref output, sealing ? 0 : used);
        }
    }

    private void Transform()
    {
        bulk ??= firstCounter >= FirstBulkChunk ? BulkAead.TryCreate(key) : null;
        var (at, counter) = (0, firstCounter);
        do
        {
            var chunk = input.AsSpan(at, Math.Min(inputChunk, inputLength - at));
            at += chunk.Length;
            var final = IsLast && at == inputLength;
            if (sealing)
            {
                Seal(chunk, counter++, final);
            }
            else if (Open(chunk, counter++, final) is { } fault)
            {
                Error = new AgeException(AgeFailure.Payload, fault);
            }
        } while (at < inputLength && Error is null);
    }

    private static Span<byte> Nonce(long counter, bool final, Span<byte> nonce)
    {
        nonce.Clear();
        BinaryPrimitives.WriteInt64BigEndian(nonce[3..], counter);
        nonce[^1] = final ? (byte)1 : (byte)0;
        return nonce;
    }

    private void Seal(ReadOnlySpan<byte> chunk, long counter, bool final)
    {
        var nonce = Nonce(counter, final, stackalloc byte[Aead.NonceSize]);
        if (bulk is null)
        {
            Aead.Seal(key, nonce, chunk, output.AsSpan(outputLength));
        }
        else
        {
            bulk.Seal(nonce, chunk, output.AsSpan(outputLength));
        }

        outputLength += chunk.Length + Aead.TagSize;
    }

    /// <summary>What is wrong, or null.</summary>
    private string? Open(ReadOnlySpan<byte> chunk, long counter, bool final)
    {
        if (chunk.Length == Aead.TagSize && counter > 0)
        {
            return "the content is cut short or ends with an empty chunk";
        }

        if (TryOpen(chunk, counter, final))
        {
            return null;
        }

        if (chunk.Length == SealedSize && TryOpen(chunk, counter, !final))
        {
            return final ? "the content is cut short" : "something follows the end of the content";
        }

        return "the content is damaged or cut short";
    }

    private bool TryOpen(ReadOnlySpan<byte> chunk, long counter, bool final)
    {
        var nonce = Nonce(counter, final, stackalloc byte[Aead.NonceSize]);
        var opened = bulk?.TryOpen(nonce, chunk, output.AsSpan(outputLength))
            ?? Aead.TryOpen(key, nonce, chunk, output.AsSpan(outputLength));
        outputLength += opened ? chunk.Length - Aead.TagSize : 0;
        return opened;
    }
}
