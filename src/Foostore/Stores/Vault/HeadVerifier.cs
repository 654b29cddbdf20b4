using System.Text;
using Foostore.Files;
using Foostore.Git;
using Foostore.Git.Objects;
using Foostore.Stores.Transactions;

namespace Foostore.Stores.Vault;

/// <summary>
/// Decides whether the commit that is checked out can be trusted, by this device's pin and its last verified commit.
/// </summary>
internal sealed class HeadVerifier(Repository repository, Keyrings keyrings, NameCache names)
{
    public const string WayBack = "'foostore reset' goes back to the last verified state.";

    public ObjectId? LastVerified => repository.ReadRef(StoreFormats.VerifiedRef);

    private string? Pin => SmallFiles.TryReadText(repository.StatePath(StoreFormats.PinFile));

    public Snapshot Verify()
    {
        var verified = LastVerified;
        if (repository.Head is not { } head)
        {
            var advice = verified is null ? "Clone it again with 'foostore clone'." : WayBack;
            throw FoostoreException.Damaged($"The vault's branch has no commit. {advice}");
        }

        if (verified is { } last && !repository.Contains(head.Id, last))
        {
            throw FoostoreException.Damaged(
                $"The branch was moved to {head.Id.Short}, which lacks the verified commit {last.Short}."
                    + $"{Effect(head)} {WayBack}"
            );
        }

        if (keyrings.TryOpen(head) is not { } keyring)
        {
            if (verified is null || verified == head.Id)
            {
                throw FoostoreException.Locked(
                    "This device's key does not open the vault. Copy a member's identity file here, "
                        + "or give the output of 'foostore key show' to 'foostore member add' "
                        + "on a member's device and sync."
                );
            }

            throw FoostoreException.Damaged(
                $"The keyring in commit {head.Id.Short} does not open with this device's key: "
                    + $"it was replaced, or this device was removed. {WayBack}"
            );
        }

        if (Fault(head, keyring) is { } fault)
        {
            throw FoostoreException.Damaged($"{fault}{Effect(head)} {WayBack}");
        }

        // Only under a valid seal, or anyone who can write one file could lock the owner out.
        VaultLayout.RefuseLaterFormat(Committed(head, StoreFormats.VaultMarker));
        return new Snapshot(head, keyring);
    }

    public bool IsGenuine(Commit commit) => keyrings.TryOpen(commit) is { } keyring && Fault(commit, keyring) is null;

    /// <summary>We read these from the commit, but recovery with stock age would read the files.</summary>
    public void RequireIntactWorkFiles(Commit head)
    {
        foreach (var path in (string[])[StoreFormats.VaultMarker, StoreFormats.KeyringFile])
        {
            if (
                SmallFiles.TryReadAll(repository.WorkPath(path)) is not { } file
                || !file.AsSpan().SequenceEqual(Committed(head, path))
            )
            {
                throw FoostoreException.Damaged($"The vault's {path} is missing, damaged or was replaced. {WayBack}");
            }
        }
    }

    public bool IsRecorded(Snapshot snapshot) => LastVerified == snapshot.Commit.Id && Pin == snapshot.Key.Fingerprint;

    /// <summary>The caller holds the writers' lock.</summary>
    public void Record(Snapshot snapshot)
    {
        var last = LastVerified;
        if (last != snapshot.Commit.Id)
        {
            new MemberNotes(repository).StartWatching(VerifiedKeyring() ?? snapshot.Keyring);
            new RefMove([StoreFormats.VerifiedRef], last, snapshot.Commit.Id).Perform(repository);
        }

        if (Pin != snapshot.Key.Fingerprint)
        {
            AtomicFile.Write(
                repository.StatePath(StoreFormats.PinFile),
                Encoding.ASCII.GetBytes(snapshot.Key.Fingerprint + "\n")
            );
        }
    }

    /// <summary>Null before the first verification, and for a reset after git has lost that commit.</summary>
    private Keyring? VerifiedKeyring()
    {
        try
        {
            return repository.CommitAt(StoreFormats.VerifiedRef) is { } verified ? keyrings.TryOpen(verified) : null;
        }
        catch (FoostoreException error) when (error.Failure == Failure.Damaged)
        {
            return null;
        }
    }

    private string? Fault(Commit commit, Keyring keyring)
    {
        if (Pin is { Length: > 0 } pin && !keyring.Holds(pin))
        {
            return $"The keyring (keyring.age) in commit {commit.Id.Short} lacks the key "
                + "that this device has pinned: it was replaced.";
        }

        if (!commit.IsBy(keyring.Newest))
        {
            return $"The commit {commit.Id.Short} has no valid seal: "
                + "it was made with plain git, or by someone without the key.";
        }

        var below = KeyRules.LostKey(repository, keyrings, new Snapshot(commit, keyring), LastVerified);
        return below is null ? null : KeyRules.LostKeyFault(commit, below);
    }

    /// <summary>Names what an untrusted commit would change, by the names that the last verified one has.</summary>
    private string Effect(Commit untrusted)
    {
        const int MostNamed = 10;
        if (
            repository.CommitAt(StoreFormats.VerifiedRef) is not { } verified
            || keyrings.TryOpen(verified) is not { } keyring
        )
        {
            return "";
        }

        var known = names
            .List(new Snapshot(verified, keyring))
            .Entries.ToDictionary(entry => VaultLayout.PathOf(entry.Id), entry => entry.Name);
        var changes = repository.Objects.Diff(verified.Tree, untrusted.Tree);
        if (changes.Count == 0)
        {
            return "";
        }

        var named = changes
            .Take(MostNamed)
            .Select(change => $"{VerbFor(change)} '{known.GetValueOrDefault(change.Path, change.Path)}'");
        var more = changes.Count > MostNamed ? $", and {changes.Count - MostNamed} more" : "";
        return $" It {string.Join(", ", named)}{more}.";
    }

    private static string VerbFor(FileChange change) =>
        change switch
        {
            { Before: null } => "adds",
            { After: null } => "deletes",
            _ => "replaces",
        };

    private byte[]? Committed(Commit commit, string path) =>
        repository.Objects.Find(commit.Tree, path) is { IsRegularFile: true } file
            ? repository.Objects.ReadBlob(file.Id)
            : null;
}
