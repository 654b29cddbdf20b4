namespace Foostore.Files;

/// <summary>A private file that appears whole, and on disk, at <see cref="Commit"/>, or not at all.</summary>
internal sealed class AtomicFile : IDisposable
{
    private readonly string destination;
    private bool committed;

    public AtomicFile(string path)
    {
        destination = Path.GetFullPath(path);
        var folder = Path.GetDirectoryName(destination)!;
        PrivateFiles.CreateFolder(folder);
        TemporaryPath = Path.Combine(folder, $".foostore-{Random.Shared.NextInt64():x16}.tmp");
        Stream = PrivateFiles.CreateNew(TemporaryPath);
    }

    public FileStream Stream { get; }

    public string TemporaryPath { get; }

    public static void Write(string path, ReadOnlySpan<byte> content, bool overwrite = true)
    {
        using var file = new AtomicFile(path);
        file.Stream.Write(content);
        file.Commit(overwrite);
    }

    /// <summary>For a note that a power cut may lose, and whose flush would cost more than it saves.</summary>
    public static void WriteUnflushed(string path, ReadOnlySpan<byte> content)
    {
        using var file = new AtomicFile(path);
        file.Stream.Write(content);
        file.Stream.Dispose();
        File.Move(file.TemporaryPath, file.destination, overwrite: true);
        file.committed = true;
    }

    public void Commit(bool overwrite)
    {
        Stream.Flush(flushToDisk: true);
        Stream.Dispose();
        File.Move(TemporaryPath, destination, overwrite);
        committed = true;
        Durability.Flush(Path.GetDirectoryName(destination)!);
    }

    public void Dispose()
    {
        Stream.Dispose();
        if (!committed)
        {
            File.Delete(TemporaryPath);
        }
    }
}
