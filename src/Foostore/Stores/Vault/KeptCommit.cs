using Foostore.Git;
using Foostore.Git.Objects;
using Foostore.Stores.Revisions;
using Foostore.Stores.Transactions;

namespace Foostore.Stores.Vault;

/// <summary>A sealed commit that a reset took off the branch. Its ref is never pushed.</summary>
internal sealed class KeptCommit(VaultStore vault, ObjectId id)
{
    private const string WaitingRefs = "refs/foostore/rescue/";
    private const string SettledRefs = "refs/foostore/rescued/";
    private const int MostNamed = 10;

    public string Ref => WaitingRefs + id.Short;

    public bool IsUnderCurrentKey => Commit.IsBy(vault.Current.Key);

    private Repository Repository => vault.Repository;

    private Commit Commit => Repository.Objects.ReadCommit(id);

    /// <summary>Where it left the branch; null if it shares no history with it.</summary>
    private Commit? Base =>
        Repository.MergeBases(vault.Current.Commit.Id, id) is [var first, ..]
            ? Repository.Objects.ReadCommit(first)
            : null;

    public static List<KeptCommit> Waiting(VaultStore vault) =>
        [
            .. vault
                .Repository.Git.Try(["for-each-ref", "--format=%(objectname)", WaitingRefs])
                .Lines.Select(line => new KeptCommit(vault, ObjectId.Parse(line))),
        ];

    public void Keep() => new RefMove([Ref], null, id).Perform(Repository);

    /// <summary>A ref stays, so that the versions in between are not pruned.</summary>
    public void Settle()
    {
        new RefMove([SettledRefs + id.Short], null, id).Perform(Repository);
        Repository.Git.Run("update-ref", "-d", Ref);
    }

    /// <summary>What it did to entries since it left the branch.</summary>
    public List<VersionChange> Changes() => [.. vault.Revisions.Diff(Base, Commit).Where(change => change.IsReal)];

    public string Describe()
    {
        var start = $"Sealed work that is not on the branch is kept as {Ref}.";
        try
        {
            var changes = Changes();
            var names = string.Join(", ", changes.Take(MostNamed).Select(change => $"'{change.Name}'"));
            var more = changes.Count > MostNamed ? $", and {changes.Count - MostNamed} more" : "";
            string[] sentences =
            [
                start,
                changes.Count == 0 ? "" : $"It changes {names}{more}.",
                IsUnderCurrentKey ? "" : Rescue.EarlierKeyCaution,
                Rescue.Advice,
                .. MemberChanges(),
            ];
            return string.Join(' ', sentences.Where(sentence => sentence.Length > 0));
        }
        catch (FoostoreException error) when (error.Failure == Failure.Damaged)
        {
            return $"{start} It cannot be read: {error.Message}";
        }
    }

    /// <summary>A rescue never touches the keyring, so these are for a person to repeat.</summary>
    public IEnumerable<string> MemberChanges()
    {
        var before = Base is { } start ? vault.Keyrings.TryOpen(start) : null;
        if (before is null || vault.Keyrings.TryOpen(Commit) is not { } after)
        {
            yield break;
        }

        var current = vault.Current.Keyring;
        foreach (var member in current.Members.Where(member => Has(before, member) && !Has(after, member)))
        {
            yield return $"The kept work removed the member '{member.Label}', who is still in the vault: "
                + "'foostore member rm' removes them.";
        }

        foreach (var member in after.Members.Where(member => !Has(before, member) && !Has(current, member)))
        {
            yield return $"The kept work added the member '{member.Label}', which a rescue does not repeat.";
        }
    }

    private static bool Has(Keyring keyring, Member member) =>
        keyring.Members.Any(other => other.Recipient == member.Recipient);
}
