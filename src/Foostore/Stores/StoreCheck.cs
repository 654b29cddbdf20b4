using System.Collections.Concurrent;
using Foostore.Stores.Revisions;

namespace Foostore.Stores;

/// <summary>Decrypts and verifies everything in a store.</summary>
/// <param name="Problems">Damage or tampering, one message for each.</param>
/// <param name="Strays">Files that lie in the store's folder but are no part of it.</param>
/// <param name="Warnings">What to do about the strays that are no problem, and about work that a reset kept.</param>
internal sealed record StoreCheck(
    int Entries,
    IReadOnlyList<string> Problems,
    IReadOnlyList<string> Strays,
    IReadOnlyList<string> Warnings
)
{
    /// <summary>Without the limits, git would keep every pack mapped whole.</summary>
    private static readonly string[] Fsck =
    [
        "-c",
        "core.packedGitWindowSize=4m",
        "-c",
        "core.packedGitLimit=32m",
        "fsck",
        "--no-dangling",
        "--no-progress",
        "--no-reflogs",
    ];

    public StoreCheck With(StoreCheck other) =>
        new(
            Entries + other.Entries,
            [.. Problems, .. other.Problems],
            [.. Strays, .. other.Strays],
            [.. Warnings, .. other.Warnings]
        );

    /// <param name="startProgress">Told the number of entries; gives what to call after each.</param>
    public static StoreCheck Run(IStore store, Func<int, Action> startProgress)
    {
        var listing = store.List();
        var problems = new ConcurrentQueue<string>(listing.Problems);
        var damagedNames = new ConcurrentDictionary<string, bool>();
        var step = startProgress(listing.Entries.Count);
        Work.ForEach(listing.Entries, entry =>
        {
            try
            {
                using var content = store.Open(entry);
                content.Stream.CopyTo(Stream.Null, 16 * 1024);
            }
            catch (Exception error)
                when (error
                        is FoostoreException { Failure: Failure.Damaged }
                            or IOException
                            or UnauthorizedAccessException
                )
            {
                damagedNames[entry.Name] = true;
                problems.Enqueue(
                    error is FoostoreException ? error.Message : $"'{entry.Name}' cannot be read: {error.Message}"
                );
            }

            step();
        });
        var strays = store.Orphans().ToList();
        var hasGit = Files.Executables.Find("git") is not null;
        if (hasGit && Path.Exists(Path.Combine(store.Root, ".git")))
        {
            var changes = store.Uncommitted();
            strays.AddRange(changes.Where(change => change.Kind == ChangeKind.Stray).Select(change => change.Name()));
            foreach (
                var name in changes
                    .Where(change => change.IsDamage)
                    .Select(change => change.Name())
                    .Where(name => !damagedNames.ContainsKey(name))
            )
            {
                problems.Enqueue($"'{name}' differs from the sealed commit. 'foostore reset' puts it back.");
            }

            if (store.Revisions.Repository.Git.Try(Fsck) is { ExitCode: not 0 } fsck)
            {
                problems.Enqueue(
                    $"git finds the repository damaged: {fsck.Complaint} If 'foostore reset' does not "
                        + "mend it, keep this folder, and clone the store again from a remote or a backup."
                );
            }
        }

        var leftovers = (hasGit || strays.Count > 0 ? store.Examine(strays) : []).ToLookup(
            leftover => leftover.IsProblem,
            leftover => leftover.Message
        );
        var allProblems = problems.Concat(leftovers[true]).Order(StringComparer.Ordinal);
        return new StoreCheck(listing.Entries.Count, [.. allProblems], strays, [.. leftovers[false]]);
    }
}
