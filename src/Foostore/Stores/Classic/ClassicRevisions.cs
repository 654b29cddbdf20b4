using System.Collections.Concurrent;
using Foostore.Git;
using Foostore.Git.Objects;
using Foostore.Stores.Content;
using Foostore.Stores.Revisions;
using Foostore.Stores.Transactions;

namespace Foostore.Stores.Classic;

/// <summary>
/// A classic store's history. A key is an entry's stem, or the path of a file that is no entry, such as a README.
/// </summary>
internal sealed class ClassicRevisions(ClassicStore store, Repository repository) : IRevisions
{
    public Repository Repository => repository;

    public Commit? Head => repository.Head;

    public string? Fingerprint => null;

    private ObjectDatabase Objects => repository.Objects;

    public string KeyOf(string name)
    {
        var stem = ClassicPaths.StemOf(name);
        if (store.Has(stem + ClassicPaths.Index))
        {
            return stem;
        }

        return store.Find(name)?.Id ?? FormerStem(name) ?? stem;
    }

    public EntryVersion? Find(Commit? commit, string key)
    {
        var paths = PathsOf(key);
        List<KeyValuePair<string, TreeItem>> files = [];
        foreach (var path in commit is null ? [] : paths)
        {
            if (Objects.Find(commit!.Tree, path) is { IsFolder: false } item)
            {
                files.Add(new(path, item));
            }
        }

        // The original programs delete a closed file's entry and leave its note, which alone is nothing.
        var isOnlyNote = files is [var only] && only.Key == key + ClassicPaths.Meta;
        if (files.Count == 0 || isOnlyNote)
        {
            return null;
        }

        if (paths.Length == 1)
        {
            return new LazyVersion(
                key,
                () => key,
                () => new EntryContent(EntryInfo.None, Objects.Open(files[0].Value.Id).Content),
                files
            );
        }

        return EntryAt(key, files);
    }

    public IReadOnlyList<VersionChange> Diff(Commit? before, Commit? after) =>
        [
            .. Objects
                .Diff(before?.Tree, after?.Tree)
                .GroupBy(change => KeyOfFile(change.Path))
                .Select(files => new VersionChange(files.Key, Find(before, files.Key), Find(after, files.Key)))
                .Where(change => (change.Before ?? change.After) is not null),
        ];

    public string? Remark(Commit? parent, Commit commit) => null;

    public EntryVersion AsConflictCopy(EntryVersion version)
    {
        var name = ConflictName.For(version, store.Files.Cipher.Key);
        return version.MovedTo(ClassicPaths.IsStem(version.Key) ? ClassicPaths.StemOf(name) : name, name);
    }

    public IReadOnlyList<LocalChange> Uncommitted()
    {
        using var inspection = new Inspection(Begin);
        var head = Head;
        return
        [
            .. LocalChange
                .OfFiles(repository, inspection.HoldsLock)
                .GroupBy(file => KeyOfFile(file.Path))
                .Select(group =>
                {
                    var key = group.Key;
                    if (!ClassicPaths.IsStem(key))
                    {
                        return new LocalChange(group.First().Kind, key, () => key);
                    }

                    var committed = Find(head, key);
                    var kind = KindOfChange(key, committed);
                    return new LocalChange(kind, key, () => committed?.Name ?? store.NameAt(key) ?? key);
                }),
        ];
    }

    /// <summary>
    /// Nothing here is authenticated. But a remote that shares no history with us must at least share our key and PIN.
    /// </summary>
    public Verdict Examine(Commit incoming)
    {
        var isRelated = Head is { } head
            ? repository.MergeBases(head.Id, incoming.Id).Count > 0
            : !IndexScan.FindsAny(store.Root);
        var vaultFile = Objects.Find(incoming.Tree, StoreFormats.VaultMarker)
            ?? Objects.Find(incoming.Tree, StoreFormats.KeyringFile);
        if (vaultFile is not null)
        {
            throw FoostoreException.Failed(
                "It holds the files of a vault, and this is a classic store. Check its address."
            );
        }

        if (isRelated)
        {
            return new Verdict(Trust.Current, []);
        }

        var entries = Diff(null, incoming).Where(change => ClassicPaths.IsStem(change.Key)).ToList();
        if (entries.Count > 0)
        {
            var pinLength = store.Files.Cipher.PinLength;
            try
            {
                PinCheck.Require(
                    [.. entries.Select(change => ClassicNames.ToEntry(change.Name, change.Key))],
                    0,
                    pinLength
                );
            }
            catch (FoostoreException error) when (error.Failure is Failure.Locked or Failure.Damaged)
            {
                throw FoostoreException.Failed(
                    "It holds another store, with another key or PIN. Check its address.",
                    error
                );
            }
        }

        return new Verdict(Trust.Current, []);
    }

    public Transaction Begin() => Transaction.Begin(repository);

    public IReadOnlyList<string> Record(Transaction transaction, NewState state)
    {
        var tree = TreeWith(transaction, state.Start, state.Changes);
        FastForward(transaction, new ClassicCommits(repository).Add(transaction, tree, Head, state.Merged));
        return [];
    }

    public Commit Draft(Transaction transaction, NewState state, IReadOnlyList<Commit> parents, Commit? replayed) =>
        new ClassicCommits(repository).Add(
            transaction,
            TreeWith(transaction, state.Start, state.Changes),
            parents,
            replayed
        );

    public ObjectId TreeWith(Transaction transaction, Commit start, IReadOnlyDictionary<string, EntryVersion?> changes)
    {
        var files = new ConcurrentDictionary<string, TreeItem?>();
        foreach (var (key, version) in changes)
        {
            foreach (var path in PathsOf(key).Where(path => Objects.Find(start.Tree, path) is { IsFolder: false }))
            {
                files[path] = null;
            }

            foreach (var (path, item) in version is null ? [] : FilesOf(transaction, version))
            {
                files[path] = item;
            }
        }

        return transaction.AddTree(start.Tree, files);
    }

    public void FastForward(Transaction transaction, Commit target)
    {
        var head = Head;
        var uncommitted = LocalChange.OfFiles(repository).Select(file => KeyOfFile(file.Path)).ToHashSet();
        if (
            uncommitted.Count > 0
            && Objects.Diff(head?.Tree, target.Tree).Find(change => uncommitted.Contains(KeyOfFile(change.Path)))
                is { } collision
        )
        {
            throw new UncommittedWorkException(collision.Path);
        }

        transaction.CheckOut(head, target);
        store.ForgetConflicts();
    }

    private static string[] PathsOf(string key) =>
        ClassicPaths.IsStem(key) ? [.. ClassicPaths.Endings.Select(ending => key + ending)] : [key];

    private static string KeyOfFile(string path) => ClassicPaths.StemOfFile(path) ?? path;

    private ChangeKind KindOfChange(string stem, EntryVersion? committed)
    {
        if (committed is null)
        {
            return ChangeKind.Added;
        }

        return store.Has(stem + ClassicPaths.Index) ? ChangeKind.Changed : ChangeKind.Removed;
    }

    private IEnumerable<KeyValuePair<string, TreeItem?>> FilesOf(Transaction transaction, EntryVersion version)
    {
        if (version.Files.Count > 0)
        {
            return version.Files.Select(file => new KeyValuePair<string, TreeItem?>(file.Key, file.Value));
        }

        using var content = version.Open();
        return ClassicPaths.IsStem(version.Key)
            ? store.Files.Write(transaction, version.Key, version.Name, content.Stream, content.Info)
            : [new(version.Key, transaction.AddFile(content.Stream.CopyTo))];
    }

    private LazyVersion EntryAt(string stem, List<KeyValuePair<string, TreeItem>> files)
    {
        return new LazyVersion(stem, Name, Open, files);

        ObjectId? Blob(string ending) =>
            files
                .Where(file => file.Key.EndsWith(ending, StringComparison.Ordinal))
                .Select(file => (ObjectId?)file.Value.Id)
                .FirstOrDefault();

        // One index that was written with a wrong PIN must not stop the history of all the others.
        string Name() =>
            Blob(ClassicPaths.Index) is { } index && store.Files.Cipher.TryDecrypt(Objects.ReadBlob(index)) is { } name
                ? Text.LosslessUtf8.Decode(name)
                : stem;

        EntryContent Open()
        {
            var name = Name();
            var data = Blob(ClassicPaths.Data) is { } id ? Objects.Open(id) : null;
            return store.Files.Read(
                stem,
                name,
                data?.Content,
                data?.Length ?? 0,
                Blob(ClassicPaths.Meta) is { } meta ? Objects.ReadBlob(meta) : null
            );
        }
    }

    /// <summary>Where the history last had this name. Even a misfiled entry has the hash of its last part.</summary>
    private string? FormerStem(string name)
    {
        var ending = ClassicPaths.HashOf(name.Split('/')[^1]) + ClassicPaths.Index;
        return (Head is { } head ? repository.History(head.Id) : [])
            .SelectMany(commit =>
                Objects
                    .Diff(commit.Parents is [var parent, ..] ? Objects.ReadCommit(parent).Tree : null, commit.Tree)
                    .Where(change => change.After is not null && change.Path.EndsWith(ending, StringComparison.Ordinal))
                    .Select(change => Find(commit, change.Path[..^ClassicPaths.Index.Length]))
            )
            .FirstOrDefault(version => version?.Name == name)
            ?.Key;
    }
}
