namespace Foostore.Age.Format;

/// <summary>Releases each chunk once it is authenticated. Only reaching the end shows that the file is whole.</summary>
internal sealed class PlaintextStream(ChunkPipeline chunks, Stream source) : PieceStream
{
    protected override ReadOnlyMemory<byte> Next() => chunks.Next();

    protected override void Release()
    {
        chunks.Dispose();
        source.Dispose();
    }
}
