using System.IO.Compression;
using System.Text;

namespace Foostore.Git.Objects;

/// <summary>Finds objects in loose files and packs of the usual kinds, unverified. Safe on several threads.</summary>
internal sealed class ObjectFiles(string folder) : IDisposable
{
    private readonly Dictionary<string, PackFile> packsByIndex = [];
    private volatile PackFile[] packs = [];
    private volatile ObjectFiles[]? alternates;

    public string LoosePath(ObjectId id)
    {
        var hex = id.ToString();
        return Path.Join(folder, hex.AsSpan(0, 2), hex.AsSpan(2));
    }

    // A repack writes the new pack before it removes loose files, so this order misses nothing.
    public OpenedObject? TryOpen(ObjectId id) =>
        OpenPacked(id) ?? OpenLoose(id) ?? OpenFromNewPacks(id) ?? OpenBorrowed(id);

    public void Dispose()
    {
        Array.ForEach(packs, pack => pack.Dispose());
        Array.ForEach(alternates ?? [], other => other.Dispose());
    }

    private OpenedObject? OpenPacked(ObjectId id)
    {
        foreach (var pack in packs)
        {
            if (pack.Open(id) is { } stored)
            {
                return stored;
            }
        }

        return null;
    }

    private OpenedObject? OpenFromNewPacks(ObjectId id)
    {
        lock (packsByIndex)
        {
            // A pack that vanished after it was listed has been rolled into one that the listing missed.
            if (!TryLoadNewPacks())
            {
                _ = TryLoadNewPacks();
            }

            packs = [.. packsByIndex.Values];
        }

        return OpenPacked(id);
    }

    private bool TryLoadNewPacks()
    {
        var loadedAll = true;
        var packFolder = Path.Combine(folder, "pack");
        foreach (var index in Directory.Exists(packFolder) ? Directory.GetFiles(packFolder, "*.idx") : [])
        {
            try
            {
                if (!packsByIndex.ContainsKey(index))
                {
                    packsByIndex[index] = new PackFile(index);
                }
            }
            catch (FileNotFoundException)
            {
                loadedAll = false;
            }
            catch (InvalidDataException)
            {
                // Git is asked for the objects of this pack. The other packs can still be read.
            }
        }

        return loadedAll;
    }

    private OpenedObject? OpenLoose(ObjectId id)
    {
        if (Files.SmallFiles.TryOpen(LoosePath(id)) is not { } file)
        {
            return null;
        }

        var content = new ZLibStream(file, CompressionMode.Decompress);
        try
        {
            Span<byte> header = stackalloc byte[32];
            var length = 0;
            while (length < header.Length)
            {
                content.ReadExactly(header.Slice(length, 1));
                if (header[length] == 0)
                {
                    break;
                }

                length++;
            }

            return OpenedObject.Described(Encoding.ASCII.GetString(header[..length]), content)
                ?? throw new InvalidDataException("A loose object has no header.");
        }
        catch
        {
            content.Dispose();
            throw;
        }
    }

    /// <summary>A clone made with <c>--shared</c> or <c>--reference</c> borrows objects.</summary>
    private OpenedObject? OpenBorrowed(ObjectId id)
    {
        var list = Path.Combine(folder, "info", "alternates");
        alternates ??= File.Exists(list) ? [.. File.ReadLines(list).Where(IsPath).Select(Lender)] : [];
        return alternates.Select(other => other.TryOpen(id)).FirstOrDefault(stored => stored is not null);

        static bool IsPath(string line) => line is [not '#', ..];

        ObjectFiles Lender(string path) => new(Path.Combine(folder, path)) { alternates = [] };
    }
}
