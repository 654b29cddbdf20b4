using System.Collections.Concurrent;
using System.Text.Json;
using Foostore.Git;
using Foostore.Git.Objects;
using Foostore.Stores.Content;
using Foostore.Stores.Revisions;
using Foostore.Stores.Transactions;

namespace Foostore.Stores.Vault;

/// <summary>
/// Writes the tree of a state with every entry under one keyring's newest key. No file may stop a rotation, or a
/// member could block its own removal: one that cannot be read, or that does not fit on the disk, is set aside.
/// </summary>
internal sealed class TreeBuilder(Repository repository, Transaction transaction, StoredKeyring keyring)
{
    /// <summary>What the rest of a commit takes on the disk, at most, for each file and for the whole.</summary>
    private const long RoomPerFile = 16 * 1024;
    private const long RoomPerCommit = 4 * 1024 * 1024;

    private readonly ConcurrentDictionary<string, TreeItem?> files = new();
    private readonly ConcurrentBag<OldFile> largeFiles = [];

    public SetAsideFiles SetAside { get; } = new(repository);

    private StoreKey Key => keyring.Keyring.Newest;

    /// <param name="changesWereSent">
    /// Whether the sent history has the versions to put, so that they too may be set aside.
    /// </param>
    public ObjectId Build(NewState state, StoreKey startKey, bool changesWereSent)
    {
        var isRotation = startKey.Fingerprint != Key.Fingerprint;
        files[StoreFormats.KeyringFile] = keyring.File;
        if (isRotation)
        {
            Work.ForEach(repository.Objects.Diff(null, state.Start.Tree), file => CarryOver(file, startKey, state));
        }

        Work.ForEach([.. state.Changes], change => Place(change.Key, change.Value, maySetAside: changesWereSent));
        foreach (var file in largeFiles.OrderBy(file => file.Length))
        {
            WriteIfRoom(file);
        }

        var tree = transaction.AddTree(isRotation ? null : state.Start.Tree, files);
        files.Clear();
        if (isRotation)
        {
            // The commit lists every path twice over. Without this, that comes on top of the lists just dropped.
            GC.Collect();
        }

        return tree;
    }

    private void Place(string name, EntryVersion? version, bool maySetAside)
    {
        var path = VaultLayout.PathOf(Key.IdOf(name));
        if (version is null)
        {
            files[path] = null;
        }
        else if (version.Files is [var file] && file.Key == path)
        {
            files[path] = file.Value;
        }
        else if (maySetAside && version.Files is [var theirs])
        {
            WriteNowOrLast(theirs.Key, theirs.Value, name, () => Encrypt(version));
        }
        else
        {
            Encrypt(version);
        }
    }

    private void Encrypt(EntryVersion version)
    {
        using var content = version.Open();
        var (entry, file) = EntryFile.Write(transaction, Key, version.Name, content.Stream, content.Info);
        files[VaultLayout.PathOf(entry.Id)] = file;
    }

    private void CarryOver(FileChange file, StoreKey oldKey, NewState state)
    {
        var item = file.After!.Value;
        if (TreeRules.IsMisplaced(file.Path, item))
        {
            SetAside.AddUnreadable(file.Path, item);
            return;
        }

        if (VaultLayout.IdOf(file.Path) is not { } id)
        {
            files.TryAdd(file.Path, item);
        }
        else if (VaultVersion.TryReadName(repository.Objects, item, oldKey, id) is not { } name)
        {
            SetAside.AddUnreadable(file.Path, item);
        }
        else if (!state.Changes.ContainsKey(name))
        {
            WriteNowOrLast(file.Path, item, name, () =>
                Encrypt(new VaultVersion(repository.Objects, oldKey, name, item))
            );
        }
    }

    /// <summary>Large files go last, so that one of them cannot take the room of all the small ones.</summary>
    private void WriteNowOrLast(string path, TreeItem item, string name, Action write)
    {
        var file = new OldFile(path, item, name, repository.Objects.LengthOf(item.Id), write);
        if (file.Length > EntryContent.SmallEntryLimit)
        {
            largeFiles.Add(file);
            return;
        }

        WriteOrSetAside(file);
    }

    private void WriteIfRoom(OldFile file)
    {
        // It is written twice: as git's object, and into the work tree.
        var needed = (2 * file.Length) + (file.Length / 100) + (files.Count * RoomPerFile) + RoomPerCommit;
        if (new DriveInfo(repository.GitFolder).AvailableFreeSpace < needed)
        {
            SetAside.AddTooLarge(file.Path, file.Item, file.Name);
            return;
        }

        WriteOrSetAside(file);
    }

    private void WriteOrSetAside(OldFile file)
    {
        try
        {
            file.Write();
        }
        catch (Exception error) when (IsFaultOfContent(error))
        {
            // Damage on this disk is no reason to drop an entry; reading the object through reports that.
            VaultVersion.RequireIntact(repository.Objects, file.Item);
            SetAside.AddUnreadable(file.Path, file.Item);
        }
    }

    private static bool IsFaultOfContent(Exception error) =>
        error
            is FoostoreException { Failure: Failure.Damaged or Failure.Refused }
                or JsonException
                or ArgumentException;

    private sealed record OldFile(string Path, TreeItem Item, string Name, long Length, Action Write);
}
