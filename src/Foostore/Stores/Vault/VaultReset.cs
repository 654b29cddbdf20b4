using Foostore.Git;
using Foostore.Git.Objects;
using Foostore.Stores.Transactions;

namespace Foostore.Stores.Vault;

/// <summary>
/// Brings a vault back to a state that verifies, and destroys nothing that a member wrote: a sealed commit gets a
/// rescue ref, and an entry's file that no commit holds is renamed. <see cref="Rescue"/> takes both back in.
/// </summary>
internal sealed class VaultReset(VaultStore vault, HeadVerifier verifier)
{
    private readonly List<string> notes = [];

    private Repository Repository => vault.Repository;

    /// <summary>Gives what the user must be told.</summary>
    public IReadOnlyList<string> Run()
    {
        var kept = MoveUnderLock();
        notes.AddRange(kept.Select(commit => commit.Describe()));
        return notes;
    }

    private static bool IsOwnFile(string path) =>
        IsEntryFile(path) || path == StoreFormats.KeyringFile || VaultLayout.FixedFiles.Any(file => file.Path == path);

    private static bool IsEntryFile(string path) => VaultLayout.IdOf(path) is not null;

    private List<KeptCommit> MoveUnderLock()
    {
        using var transaction = Transaction.Begin(Repository, dropsPending: true);
        var copies = RefCopy.In(Repository);
        var verified = verifier.LastVerified;
        ObjectId?[] ids = [verified, Repository.ReadRef(Repository.Branch), .. copies.Select(copy => copy.Commit)];
        var named = ids.OfType<ObjectId>().Distinct().Select(TryRead).OfType<Commit>().ToList();

        // No keyring can be opened, and so no seal verified, before its objects are there.
        var rebuilder = new ObjectRebuilder(Repository, transaction, IsOwnFile);
        named.ForEach(rebuilder.Attempt);
        var plan = ResetPlan.For(vault, verifier, named);
        var target = plan.Target.Commit;
        rebuilder.Require(target);
        notes.AddRange(rebuilder.Notes);
        if (verified is { } gone && !named.Exists(commit => commit.Id == gone))
        {
            notes.Add(
                $"Git has lost the last verified commit, {gone.Short}, so the vault is at the newest sealed one "
                    + "that is left. 'foostore check' looks for what was written since."
            );
        }

        var kept = plan.LeftBehind.Select(commit => new KeptCommit(vault, commit.Id)).ToList();
        kept.ForEach(commit => commit.Keep());
        copies.ForEach(copy => File.Delete(copy.File));
        WorkTreeReset.Run(Repository, transaction, target, IsEntryFile, paths => SetAside(paths, plan));
        verifier.Record(plan.Target);
        return kept;
    }

    private Commit? TryRead(ObjectId id)
    {
        try
        {
            return Repository.Objects.ReadCommit(id);
        }
        catch (FoostoreException error) when (error.Failure == Failure.Damaged)
        {
            return null;
        }
    }

    private void SetAside(IReadOnlyList<string> paths, ResetPlan plan)
    {
        var entries = Work.Map(paths, path => StrayFile.Examine(vault.Root, path, plan.Target.Keyring))
            .Where(file => file.Kind == StrayKind.Entry)
            .ToList();
        if (entries.Count == 0)
        {
            return;
        }

        var committed = ObjectsBelow([plan.Target.Commit, .. plan.LeftBehind]);
        foreach (var entry in entries)
        {
            var path = Repository.WorkPath(entry.Path);
            if (WorkTreeReset.IdOfFile(path) is { } id && !committed.Contains(id))
            {
                KeptFiles.SetAside(path, id);
                var stray = entry with { Path = KeptFiles.PathFor(entry.Path, id) };
                notes.Add(stray.Describe(vault.Root).Message);
            }
        }
    }

    /// <summary>Where git cannot list them all, more files are kept than need be.</summary>
    private HashSet<ObjectId> ObjectsBelow(IEnumerable<Commit> commits)
    {
        var ids = commits.Select(commit => commit.Id.ToString());
        var listed = Repository.Git.Try([
            "rev-list",
            "--objects",
            "--no-object-names",
            "--missing=allow-any",
            .. ids,
            "--",
        ]);
        return [.. listed.Lines.Select(line => ObjectId.Parse(line))];
    }
}
