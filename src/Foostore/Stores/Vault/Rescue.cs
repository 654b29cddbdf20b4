using Foostore.Stores.Revisions;
using Foostore.Stores.Transactions;

namespace Foostore.Stores.Vault;

/// <summary>
/// Takes kept commits and stray entry files back in, as one new commit of entries under the newest key. It has no
/// second parent, so nothing under an earlier key is ever pushed; and it never touches the keyring or deletes an entry.
/// </summary>
internal sealed class Rescue(VaultStore vault)
{
    public const string Advice = "'foostore check --rescue' takes it back in, and loses nothing that is there.";
    public const string EarlierKeyCaution = "It was written under an earlier key, which a removed member also holds.";

    private readonly IRevisions revisions = vault.Revisions;
    private readonly Dictionary<string, EntryVersion?> changes = [];

    /// <summary>What became of each version.</summary>
    public List<string> Outcomes { get; } = [];

    public List<string> Warnings { get; } = [];

    public static IEnumerable<Leftover> Survey(VaultStore vault, IReadOnlyList<string> strays) =>
        [
            .. Examine(vault, strays).Select(stray => stray.Describe(vault.Root)),
            .. KeptCommit.Waiting(vault).Select(kept => new Leftover(kept.Describe())),
            .. RefCopy.In(vault.Repository).Take(1).Select(_ => new Leftover(RefCopy.Advice, IsProblem: true)),
        ];

    public void Run()
    {
        var paths = vault.Uncommitted().Where(change => change.Kind == ChangeKind.Stray).Select(change => change.Key);
        using var transaction = vault.Begin();
        var head = vault.Current;
        var commits = KeptCommit.Waiting(vault).FindAll(TryTake);
        var strays = Examine(vault, [.. paths.Where(IsStray)]).Where(stray => stray.Kind == StrayKind.Entry).ToList();
        foreach (var stray in strays)
        {
            Take(stray.AsVersion(vault.Root, head.Keyring), replaceable: null, stray.IsUnderEarlierKey);
        }

        var taken = strays.SelectMany(stray => PlacesOf(stray.Path)).ToList();
        if (changes.Count > 0)
        {
            revisions.Record(transaction, new NewState(head.Commit, changes));
        }

        commits.ForEach(kept => kept.Settle());
        Discard([.. taken.Where(IsStray)]);
    }

    private static StrayFile[] Examine(VaultStore vault, IReadOnlyList<string> paths)
    {
        var keyring = vault.Current.Keyring;
        return Work.Map(paths, path => StrayFile.Examine(vault.Root, path, keyring));
    }

    private bool IsStray(string path) => vault.Repository.Objects.Find(vault.Current.Commit.Tree, path) is null;

    /// <summary>The commit sets a stray file aside if it lies where an entry belongs.</summary>
    private string[] PlacesOf(string path) =>
        VaultLayout.IdOf(path) is not null && WorkTreeReset.IdOfFile(vault.Repository.WorkPath(path)) is { } content
            ? [path, KeptFiles.PathFor(path, content)]
            : [path];

    private bool TryTake(KeptCommit kept)
    {
        List<VersionChange> made;
        try
        {
            // Reading each version now keeps one damaged commit from stopping the rest.
            made = kept.Changes();
            Work.ForEach(made, change => _ = change.After?.Digest);
        }
        catch (FoostoreException error) when (error.Failure == Failure.Damaged)
        {
            Warnings.Add($"Nothing was taken from {kept.Ref}: {error.Message}");
            return false;
        }

        var isTrusted = kept.IsUnderCurrentKey;
        foreach (var change in made)
        {
            if (change.After is { } version)
            {
                Take(version, isTrusted ? change.Before : null, isUnderEarlierKey: !isTrusted);
            }
            else if (Find(change.Key) is not null)
            {
                Outcomes.Add($"The kept work deleted or renamed '{change.Name}'. It stays until you 'delete' it.");
            }
        }

        Warnings.AddRange(kept.MemberChanges());
        return true;
    }

    /// <param name="replaceable">The version that this one is known to be an edit of.</param>
    private void Take(EntryVersion version, EntryVersion? replaceable, bool isUnderEarlierKey)
    {
        var current = Find(version.Key);
        if (EntryVersion.Same(current, version))
        {
            Outcomes.Add($"'{version.Name}' already has that content.");
            return;
        }

        if (current is null || EntryVersion.Same(current, replaceable))
        {
            changes[version.Key] = version;
            Outcomes.Add($"Took back '{version.Name}'.");
        }
        else
        {
            var copy = FreeConflictCopy(version);
            changes[copy.Key] = copy;
            Outcomes.Add(
                $"Took back another version of '{version.Name}' as '{copy.Name}'. 'foostore resolve' chooses."
            );
        }

        if (isUnderEarlierKey)
        {
            Warnings.Add($"Look at '{version.Name}' before you rely on it. {EarlierKeyCaution}");
        }
    }

    private EntryVersion FreeConflictCopy(EntryVersion version)
    {
        var copy = revisions.AsConflictCopy(version);
        while (Find(copy.Key) is { } taken && !EntryVersion.Same(taken, copy))
        {
            copy = revisions.AsConflictCopy(copy);
        }

        return copy;
    }

    private EntryVersion? Find(string key) =>
        changes.GetValueOrDefault(key) ?? revisions.Find(vault.Current.Commit, key);

    /// <summary>Their content is committed. A file syncer may have put them into git's index too.</summary>
    private void Discard(List<string> paths)
    {
        if (paths.Count == 0)
        {
            return;
        }

        paths.ForEach(path => File.Delete(vault.Repository.WorkPath(path)));
        var records = Text.LosslessUtf8.Encode(string.Concat(paths.Select(path => path + '\0')));
        vault.Repository.Git.Run(["update-index", "--force-remove", "-z", "--stdin"], input => input.Write(records));
    }
}
