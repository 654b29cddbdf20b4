using System.Text;
using Foostore.Files;
using Foostore.Git;
using Foostore.Git.Objects;
using Foostore.Stores.Revisions;

namespace Foostore.Stores.Vault;

/// <summary>
/// A local note of the ids of one tree's conflict copies, so that reading an entry can warn without a listing.
/// Its first line names the tree; each other is an entry's id and a copy's. It can be deleted at any time.
/// </summary>
internal sealed class ConflictNote(Repository repository)
{
    /// <summary>The most new files whose names a read decrypts. More than that are left to the next listing.</summary>
    private const int MostRead = 256;

    private const string Whole = "whole";
    private const string Partial = "partial";

    private readonly string path = repository.StatePath("conflicts");

    public bool KnowsOfNone(Snapshot snapshot) => ReadFor(snapshot) is { IsWhole: true, Pairs: [] };

    public bool HasCopyOf(Snapshot snapshot, string name)
    {
        var note = ReadFor(snapshot);
        var id = snapshot.Key.IdOf(name);
        return note.Pairs.Any(pair => pair.StartsWith(id, StringComparison.Ordinal));
    }

    public void Update(Snapshot snapshot, Listing listing)
    {
        var note = Read();
        if (note.Tree != snapshot.Commit.Tree || !note.IsWhole)
        {
            var pairs = listing.Entries.Select(entry => PairFor(snapshot.Key, entry.Name)).OfType<string>();
            Save(new Note(snapshot.Commit.Tree, IsWhole: true, [.. pairs]));
        }
    }

    /// <summary>Null for a name that is no conflict copy's.</summary>
    private static string? PairFor(StoreKey key, string name) =>
        ConflictName.OriginalOf(name) is { } original ? $"{key.IdOf(original)} {key.IdOf(name)}" : null;

    private Note ReadFor(Snapshot snapshot)
    {
        var note = Read();
        if (note.Tree != snapshot.Commit.Tree)
        {
            note = CatchUp(note, snapshot);
            Save(note);
        }

        return note;
    }

    private Note CatchUp(Note note, Snapshot snapshot)
    {
        var tree = snapshot.Commit.Tree;
        try
        {
            var changes = repository.Objects.Diff(note.Tree, tree);
            changes.RemoveAll(change => VaultLayout.IdOf(change.Path) is null);
            var removed = changes.Where(change => change.After is null);
            var gone = removed.Select(change => VaultLayout.IdOf(change.Path)).ToHashSet();
            var kept = note.Pairs.Where(pair => !gone.Contains(pair.Split(' ')[^1]));
            var added = changes.FindAll(change => change.Before is null);
            if (added.Count > MostRead)
            {
                return new Note(tree, IsWhole: false, [.. kept]);
            }

            var fresh = added.Select(change => PairFor(snapshot.Key, NameIn(snapshot.Key, change))).OfType<string>();
            return new Note(tree, note.IsWhole, [.. kept, .. fresh]);
        }
        catch (Exception error) when (error is FoostoreException or IOException or InvalidDataException)
        {
            // Another entry's damage, or a tree that is gone, must not stop this read.
            return new Note(tree, IsWhole: false, []);
        }
    }

    private string NameIn(StoreKey key, FileChange change) =>
        EntryFile.Describe(repository.Objects, change.After!.Value, key, VaultLayout.IdOf(change.Path)!).Name;

    private Note Read()
    {
        try
        {
            if (
                SmallFiles.TryReadText(path)?.Split('\n') is [var first, .. var pairs]
                && first.Split(' ') is [var hex, var extent]
                && ObjectId.TryParse(hex) is { } tree
            )
            {
                return new Note(tree, extent == Whole, pairs);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // It is made again.
        }

        return new Note(null, IsWhole: true, []);
    }

    /// <summary>Not flushed to disk, which would cost a read more than all the rest.</summary>
    private void Save(Note note)
    {
        try
        {
            Ownership.Require(repository.GitFolder);
            var lines = note.Pairs.Prepend($"{note.Tree} {(note.IsWhole ? Whole : Partial)}");
            AtomicFile.WriteUnflushed(path, Encoding.ASCII.GetBytes(string.Join('\n', lines)));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A full or read-only disk, or another user's store, only makes the next read catch up again.
        }
    }

    private sealed record Note(ObjectId? Tree, bool IsWhole, IReadOnlyList<string> Pairs);
}
