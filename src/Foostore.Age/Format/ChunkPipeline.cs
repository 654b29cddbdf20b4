using Foostore.Age.Crypto;

namespace Foostore.Age.Format;

/// <summary>
/// Seals or opens a payload in order. The first megabyte is done on the caller's thread, so a small file, or a look at
/// the start of a large one, starts no thread. After that the caller reads and writes while other cores do the
/// cryptography.
/// </summary>
internal sealed class ChunkPipeline : IDisposable
{
    /// <summary>Seven sealed chunks just fit a pooled array of 512 KiB.</summary>
    private const int BatchChunks = 7;

    private const int ChunksWithoutThreads = 16;

    private readonly byte[] key = new byte[Aead.KeySize];
    private readonly Queue<ChunkBatch> pending = new();
    private readonly InputBuffer input;
    private readonly bool sealing;
    private ChunkBatch? current;
    private long counter;
    private bool loadedAll;

    /// <summary>Takes over <paramref name="input"/>.</summary>
    public ChunkPipeline(InputBuffer input, ReadOnlySpan<byte> fileKey, ReadOnlySpan<byte> nonce, bool sealing)
    {
        this.input = input;
        this.sealing = sealing;
        Primitives.HkdfSha256(fileKey, nonce, "payload"u8, key);
    }

    private static int Depth => Math.Clamp(Environment.ProcessorCount * 2, 2, 8);

    /// <summary>The next piece, valid until the next call; empty at the end.</summary>
    public ReadOnlyMemory<byte> Next()
    {
        while (true)
        {
            if (current?.Error is { } error)
            {
                throw error;
            }

            if (current is { IsLast: true })
            {
                return default;
            }

            Advance();
            if (current!.Output is { IsEmpty: false } output)
            {
                return output;
            }
        }
    }

    public void Dispose()
    {
        while (pending.TryDequeue(out var next))
        {
            next.Dispose();
        }

        current?.Dispose();
        input.Dispose();
        Primitives.Wipe(key);
    }

    private void Advance()
    {
        if (current is null || counter < ChunksWithoutThreads)
        {
            current ??= new ChunkBatch(key, sealing, 1);
            Load(current);
            current.Finish();
            return;
        }

        var spare = current.Chunks == BatchChunks ? current : null;
        if (spare is null)
        {
            current.Dispose();
        }

        for (; !loadedAll && pending.Count < Depth; spare = null)
        {
            var batch = spare ?? new ChunkBatch(key, sealing, BatchChunks);
            Load(batch);
            pending.Enqueue(batch);
            ThreadPool.UnsafeQueueUserWorkItem(static batch => batch.TryFinish(), batch, preferLocal: false);
        }

        spare?.Dispose();
        current = pending.Dequeue();

        // Working on later batches beats waiting, above all when the other cores are busy.
        foreach (var later in pending)
        {
            if (current.TryFinish())
            {
                return;
            }

            later.TryFinish();
        }

        current.Finish();
    }

    private void Load(ChunkBatch batch)
    {
        try
        {
            batch.Load(input, counter);
        }
        catch
        {
            batch.Dispose();
            throw;
        }

        counter += batch.Chunks;
        loadedAll = batch.IsLast;
    }
}
