namespace Foostore.Age.Format;

/// <summary>An age file as it is made: the header and nonce, then the sealed chunks.</summary>
internal sealed class CiphertextStream(byte[] beginning, ChunkPipeline chunks) : PieceStream
{
    private bool begun;

    protected override ReadOnlyMemory<byte> Next()
    {
        if (begun)
        {
            return chunks.Next();
        }

        begun = true;
        return beginning;
    }

    protected override void Release() => chunks.Dispose();
}
