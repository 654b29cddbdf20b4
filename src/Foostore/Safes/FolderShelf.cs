using System.Globalization;
using Foostore.Age;
using Foostore.Age.Keys;
using Foostore.Files;
using Foostore.Keys;
using Foostore.Stores;
using Foostore.Stores.Content;

namespace Foostore.Safes;

/// <summary>
/// Keeps each closed file as one age file, whose path in the safe's folder is its entry's name. The public key is
/// stored nowhere, so only someone with the PIN can make a file that opens. The caller holds the safe's lock.
/// </summary>
internal abstract class FolderShelf(SafeFolder folder, IDeviceKey key) : IShelf
{
    protected const string Ending = ".age";

    public bool HasHistory => false;

    protected SafeFolder Folder => folder;

    protected IIdentity Identity => key;

    protected IRecipient Recipient => field ??= KeyRecipient.Parse(key.Recipients[0]);

    public static FolderShelf Of(SafeFolder folder, FolderPaths paths, IDeviceKey key) =>
        folder.IsInPlace ? new InPlaceShelf(folder, paths, key) : new PortableShelf(folder, key);

    public abstract IEnumerable<Entry> List(SafeReport report);

    public abstract string NewName(string recorded);

    public virtual string? OpensAs(string located) => null;

    public Entry Require(string name) => new(name, name, MarkedBinary: true);

    public EntryContent Open(Entry entry)
    {
        var file = File.OpenRead(PathOf(entry.Name));
        try
        {
            return Decrypt(entry.Name, file);
        }
        catch (Exception error) when (error is AgeException or InvalidDataException)
        {
            file.Dispose();
            throw FoostoreException.Damaged(
                $"'{PathOf(entry.Name)}' is damaged, or another safe closed it: {error.Message}. "
                    + "Get another copy of it, or move it away."
            );
        }
    }

    public IShelfWrite BeginWrite() => new Write(this);

    /// <summary>A stick's file system has no unnamed files, so there a kill leaves part of the plaintext.</summary>
    public void SweepUp(string folder)
    {
        if (!SafePaths.IsWithin(folder, Folder.Root) || !Directory.Exists(folder))
        {
            return;
        }

        ShredPile? pile = null;
        foreach (var path in Directory.GetFiles(folder, ".foostore-*.tmp").Where(OutputFile.IsTemporary))
        {
            pile ??= new ShredPile(folder);
            File.Move(path, pile.PlaceFor(path));
        }
    }

    protected string PathOf(string name) => Path.Join(folder.Root, name.Replace('/', Path.DirectorySeparatorChar));

    protected string NameOf(string path) =>
        Path.GetRelativePath(folder.Root, path).Replace(Path.DirectorySeparatorChar, '/');

    /// <summary>The result owns <paramref name="file"/>.</summary>
    protected abstract EntryContent Decrypt(string name, Stream file);

    protected abstract void Encrypt(Stream content, FileOrigin origin, Stream file);

    private sealed class Write(FolderShelf shelf) : IShelfWrite
    {
        private readonly string earlier = Path.Combine(
            shelf.Folder.Earlier,
            string.Create(
                CultureInfo.InvariantCulture,
                $"{DateTime.UtcNow:yyyyMMdd'T'HHmmss'Z'}-{Random.Shared.Next():x8}"
            )
        );

        private readonly HashSet<string> folders = [];

        public void Put(string name, Stream content, EntryInfo info)
        {
            var path = shelf.PathOf(name);
            using var file = new OutputFile(path);
            shelf.Encrypt(content, info.Origin!, file);
            var kept = File.Exists(path) ? PlaceForEarlier(name) : null;
            file.Commit(overwrite: kept is not null, keepOldAs: kept);
        }

        /// <summary>Each file is on disk already, but the folders that lead to it may be new.</summary>
        public void Commit() => Durability.FlushAll(shelf.Folder.Hidden, [.. folders, shelf.Folder.Hidden]);

        public void Dispose() { }

        private string PlaceForEarlier(string name)
        {
            var place = Path.Join(earlier, SafeFolder.IsHiddenPart(name) ? Path.GetFileName(name) : name);
            PrivateFiles.CreateFolder(Path.GetDirectoryName(place)!);
            for (var above = place; above != shelf.Folder.Earlier; folders.Add(above))
            {
                above = Path.GetDirectoryName(above)!;
            }

            return place;
        }
    }
}
