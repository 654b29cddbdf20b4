using System.IO.Compression;
using Foostore.Files;

namespace Foostore.Git.Objects;

/// <summary>
/// Writes new objects into a scratch folder: a few as loose files, many as one pack. The caller flushes
/// the files that <see cref="Finish"/> names and moves them into place. Safe on several threads.
/// </summary>
internal sealed class ObjectWriter(ObjectDatabase objects, string scratchFolder) : IDisposable
{
    private const int MostLoose = 48;

    private readonly Lock gate = new();
    private readonly Dictionary<ObjectId, (ObjectKind Kind, byte[] Content)> few = [];
    private readonly Dictionary<ObjectId, (ObjectKind Kind, byte[] Content)> leftLoose = [];
    private readonly List<FileMove> written = [];
    private PackWriter? pack;
    private int fileCount;

    /// <summary>Ciphertext does not compress, so objects are only wrapped as zlib data.</summary>
    public static ZLibStream Wrap(Stream destination, bool leaveOpen = false) =>
        new(destination, CompressionLevel.NoCompression, leaveOpen);

    public ObjectId Add(ObjectKind kind, byte[] content)
    {
        var id = ObjectHasher.IdOf(kind, content);
        lock (gate)
        {
            if (pack is null && few.Count < MostLoose)
            {
                few[id] = (kind, content);
                return id;
            }

            pack ??= new PackWriter(NextScratchFile(), NextScratchFile());
        }

        pack.Add(id, kind, content);
        return id;
    }

    /// <summary>Adds a blob of any size in bounded memory.</summary>
    public ObjectId AddBlobFrom(string path)
    {
        using var source = File.OpenRead(path);
        var hashing = Task.Run(() =>
        {
            using var again = File.OpenRead(path);
            return ObjectHasher.IdOfBlob(again);
        });
        var scratch = NextScratchFile();
        using (var loose = Wrap(new BufferedStream(PrivateFiles.CreateNew(scratch), 512 * 1024)))
        {
            loose.Write(ObjectHasher.Header(ObjectKind.Blob, source.Length));
            source.CopyTo(loose, 512 * 1024);
        }

        var id = hashing.GetAwaiter().GetResult();
        lock (gate)
        {
            written.Add(new FileMove(scratch, objects.LoosePath(id)));
        }

        return id;
    }

    /// <summary>The files written so far and where they belong, in the order in which they must get there.</summary>
    public IReadOnlyList<FileMove> Finish()
    {
        foreach (var (id, (kind, content)) in few)
        {
            if (pack is not null)
            {
                pack.Add(id, kind, content);
                continue;
            }

            using var loose = new MemoryStream();
            using (var zlib = Wrap(loose, leaveOpen: true))
            {
                zlib.Write(ObjectHasher.Header(kind, content.Length));
                zlib.Write(content);
            }

            var scratch = NextScratchFile();
            SmallFiles.WriteNew(scratch, loose.GetBuffer().AsSpan(0, (int)loose.Length));
            written.Add(new FileMove(scratch, objects.LoosePath(id)));
            leftLoose[id] = (kind, content);
        }

        FileMove[] moves = [.. written, .. pack?.Finish(Path.Combine(objects.Folder, "pack")) ?? []];
        few.Clear();
        written.Clear();
        Dispose();
        return moves;
    }

    /// <summary>
    /// A <c>git gc --prune=now</c> that looked at the refs before they reached our loose objects deletes those. A pack
    /// made after the refs have moved is out of its reach. True if the next <see cref="Finish"/> gives such a pack.
    /// </summary>
    public bool PackIfPruneThreatens()
    {
        // In this order: once no gc runs, what it deleted is gone already.
        var isThreatened = IsGcRunning() || leftLoose.Keys.Any(id => !File.Exists(objects.LoosePath(id)));
        if (leftLoose.Count == 0 || !isThreatened)
        {
            return false;
        }

        pack ??= new PackWriter(NextScratchFile(), NextScratchFile());
        foreach (var (id, (kind, content)) in leftLoose)
        {
            pack.Add(id, kind, content);
        }

        leftLoose.Clear();
        return true;
    }

    public void Dispose()
    {
        pack?.Dispose();
        pack = null;
    }

    /// <summary>Git itself takes a <c>gc.pid</c> older than 12 hours for a dead one's.</summary>
    private bool IsGcRunning()
    {
        var started = File.GetLastWriteTimeUtc(Path.Combine(objects.Folder, "..", "gc.pid"));
        return DateTime.UtcNow - started < TimeSpan.FromHours(12);
    }

    private string NextScratchFile() => Path.Combine(scratchFolder, $"object-{Interlocked.Increment(ref fileCount)}");
}
