using Foostore.Git;
using Foostore.Git.Objects;

namespace Foostore.Stores.Vault;

/// <summary>Where a reset goes, and the sealed commits that this would leave without a ref.</summary>
internal sealed record ResetPlan(Snapshot Target, IReadOnlyList<Commit> LeftBehind)
{
    /// <param name="named">The commits that the branch and the other refs name, as far as they can be read.</param>
    public static ResetPlan For(VaultStore vault, HeadVerifier verifier, IReadOnlyList<Commit> named) =>
        new Planner(vault.Repository, vault.Keyrings, verifier).Plan(named);

    private sealed class Planner(Repository repository, Keyrings keyrings, HeadVerifier verifier)
    {
        public ResetPlan Plan(IReadOnlyList<Commit> named)
        {
            var start = Start(named);
            var keyring = keyrings.TryOpen(start)
                ?? throw FoostoreException.Locked(
                    $"This device's key does not open the keyring of commit {start.Id.Short}. Nothing was changed."
                );
            var tips = SealedTips(named, start, keyring);
            var target = tips.Find(tip => Supersedes(tip, start, keyring)) ?? start;
            if (!IsGenuine(target))
            {
                target = NewestGenuineAnywhere();
            }

            var leftBehind = tips.Append(start).Where(commit => !repository.Contains(target.Id, commit.Id));
            return new ResetPlan(new Snapshot(target, keyrings.TryOpen(target)!), [.. leftBehind]);
        }

        private static FoostoreException NothingGenuine() =>
            FoostoreException.Damaged(
                "No commit in this vault can be verified. "
                    + "Keep this folder, and clone again from a remote that you trust."
            );

        private static bool IsSafelyTrue(Func<bool> test)
        {
            try
            {
                return test();
            }
            catch (FoostoreException error) when (error.Failure == Failure.Damaged)
            {
                return false;
            }
        }

        private Commit Start(IReadOnlyList<Commit> named)
        {
            if (IsSafelyTrue(() => verifier.Verify() is not null))
            {
                return repository.Head!;
            }

            if (verifier.LastVerified is { } verified)
            {
                return named.FirstOrDefault(commit => commit.Id == verified) ?? NewestGenuineAnywhere();
            }

            // A plain clone of a remote that had been tampered with, where nothing was ever verified.
            var history = repository.Head is { } head ? repository.History(head.Id) : [];
            return history.FirstOrDefault(IsGenuine) ?? throw NothingGenuine();
        }

        private bool IsGenuine(Commit commit) => IsSafelyTrue(() => verifier.IsGenuine(commit));

        /// <summary>A later commit is followed. So is a newer key, or a removed member would be back in.</summary>
        private bool Supersedes(Commit tip, Commit start, Keyring keyring)
        {
            if (!IsGenuine(tip))
            {
                return false;
            }

            var theirs = keyrings.TryOpen(tip)!;
            var holdsEveryKey = keyring.Keys.All(key => theirs.Holds(key.Fingerprint));
            var hasNewerKey = !keyring.Holds(theirs.Newest.Fingerprint);
            return holdsEveryKey && (hasNewerKey || repository.Contains(tip.Id, start.Id));
        }

        /// <summary>The newest sealed commits that the start lacks, also from below unsealed ones.</summary>
        private List<Commit> SealedTips(IReadOnlyList<Commit> named, Commit start, Keyring keyring)
        {
            var ids = named.Select(commit => commit.Id.ToString());
            var walk = repository.Git.Try(["rev-list", "--topo-order", .. ids, $"^{start.Id}", "--"]);
            var commits =
                walk.ExitCode == 0
                    ? walk.Lines.Select(line => repository.Objects.ReadCommit(ObjectId.Parse(line)))
                    : named.Where(commit => commit.Id != start.Id);
            var tips = new List<Commit>();
            var covered = new HashSet<ObjectId>();
            foreach (var commit in commits)
            {
                if (covered.Contains(commit.Id))
                {
                    covered.UnionWith(commit.Parents);
                }
                else if (IsSafelyTrue(() => IsSealed(commit, keyring)))
                {
                    tips.Add(commit);
                    covered.UnionWith(commit.Parents);
                }
            }

            return tips;
        }

        private bool IsSealed(Commit commit, Keyring ours)
        {
            if (commit.KeyIn(ours) is not null)
            {
                return true;
            }

            return keyrings.TryOpen(commit) is { } theirs
                && commit.IsBy(theirs.Newest)
                && theirs.Keys.Any(key => ours.Holds(key.Fingerprint));
        }

        /// <summary>For when the verified commit itself is gone, or lacks the pinned key.</summary>
        private Commit NewestGenuineAnywhere()
        {
            const string Prefix = "commit ";
            var genuine = repository
                .Git.Try(["cat-file", "--batch-all-objects", "--batch-check=%(objecttype) %(objectname)"])
                .Lines.Where(line => line.StartsWith(Prefix, StringComparison.Ordinal))
                .Select(line => ObjectId.Parse(line.AsSpan(Prefix.Length)))
                .Where(id => IsSafelyTrue(() => verifier.IsGenuine(repository.Objects.ReadCommit(id))))
                .Select(repository.Objects.ReadCommit)
                .ToList();
            var parents = genuine.SelectMany(commit => commit.Parents).ToHashSet();
            return genuine.Where(commit => !parents.Contains(commit.Id)).MaxBy(commit => commit.Time)
                ?? throw NothingGenuine();
        }
    }
}
