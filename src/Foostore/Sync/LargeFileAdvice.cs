using Foostore.Git;
using Foostore.Git.Objects;
using Foostore.Stores.Revisions;
using Foostore.Text;

namespace Foostore.Sync;

/// <summary>
/// The way out when a host refuses a push that holds a large file. Deleting it is not enough: the history has it.
/// </summary>
internal static class LargeFileAdvice
{
    private const int MostNamed = 10;

    /// <summary>Lines to add to the refusal; nothing if no file is large.</summary>
    public static string For(IRevisions revisions, Outbox outbox, RemoteBranch branch)
    {
        var head = revisions.Head!;
        var unsent = outbox.Unsent(head).Select(commit => commit.Id).ToHashSet();
        var pushed = revisions.Repository.Range(head.Id, branch.Head is { } there ? [there] : []);
        var large = pushed
            .SelectMany(commit => LargeFilesOf(revisions, commit, unsent.Contains(commit.Id)))
            .OrderByDescending(file => file.Length)
            .ToList();
        if (large.Count == 0)
        {
            return "";
        }

        var suspects = large.TakeWhile(file => file.Length >= large[0].Length / 2).ToList();
        var named = suspects.DistinctBy(file => file.Version.Name).Take(MostNamed).ToList();
        var sizes = string.Join(", ", named.Select(file => $"'{file.Version.Name}' ({file.Length / 1e6:0.#} MB)"));
        var opening = $"\nThe largest in this push: {sizes}. If the host limits sizes,";
        if (suspects.Exists(file => !file.IsUnsent))
        {
            return $"{opening} this store cannot go there, "
                + "since another remote has the file and it stays in the history. "
                + "Raise the limit, or use another host ('foostore remote rm', 'foostore remote add').";
        }

        var command = ShellWords.Join([
            "foostore",
            "sync",
            .. named.Select(file => $"--leave-out={file.Version.Name}"),
        ]);
        var isStillHere = suspects.Exists(file =>
            EntryVersion.Same(file.Version, revisions.Find(head, file.Version.Key))
        );
        var first = isStillHere
            ? " keep a copy ('foostore export'), delete the entry ('foostore delete', 'foostore commit'), and then"
            : "";
        return $"{opening}{first} let 'foostore sync' drop its large versions "
            + $"from the unsent history, for good:\n  {command}";
    }

    private static IEnumerable<LargeFile> LargeFilesOf(IRevisions revisions, Commit commit, bool isUnsent)
    {
        return revisions
            .OwnChanges(commit)
            .Select(change => change.After)
            .OfType<EntryVersion>()
            .Select(version => new LargeFile(version, revisions.StoredLength(version), isUnsent))
            .Where(file => file.Length >= CommitChanges.LargeFile);
    }

    private sealed record LargeFile(EntryVersion Version, long Length, bool IsUnsent);
}
