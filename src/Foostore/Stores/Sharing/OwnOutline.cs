using Foostore.Stores.Vault;

namespace Foostore.Stores.Sharing;

/// <summary>
/// The little that shared folders need of the user's own vault. While that is damaged, its last verified commit
/// answers, so that the folders stay within reach.
/// </summary>
/// <param name="warn">Told once that a name went to a folder while the own vault was damaged.</param>
internal sealed class OwnOutline(VaultStore own, Action<string> warn)
{
    /// <summary>Finding the damage again for each entry would be slow.</summary>
    private volatile bool isDamaged;
    private int warnings;

    /// <summary>As it was last read. Null if not even the last verified one is left.</summary>
    public Keyring? KnownKeyring => Read(() => own.Known)?.Keyring;

    /// <summary>The same, as it is now.</summary>
    public Keyring? Keyring => Read(() => own.Current)?.Keyring;

    public static bool IsDamage(Exception error) => error is FoostoreException { Failure: Failure.Damaged };

    /// <summary>None if it is too damaged to tell.</summary>
    public List<Removal> Departures() => Read(() => own.Current) is { } state ? new FormerMembers(own).At(state) : [];

    /// <summary>By its id and not its name, which may have gone to another part since it was found.</summary>
    public bool IsSourceOf(Entry entry) => KnownKeyring?.Keys.Any(key => key.IdOf(entry.Name) == entry.Id) == true;

    /// <summary>Whether it has an entry of this name, which then hides a shared one.</summary>
    public bool Has(string name)
    {
        var has = Read(() => own.Current) is { } state ? TryFind(state, name) : null;
        if ((isDamaged || has is null) && has != true && Interlocked.Increment(ref warnings) == 1)
        {
            var doubt = has is null ? ", so an entry of yours that hides a shared one is passed over" : "";
            warn($"Your own vault is damaged{doubt}. Shared folders still work. Run 'foostore check'.");
        }

        return has == true;
    }

    /// <param name="instead">Gets what is wrong with the own vault.</param>
    public T Attempt<T>(Func<T> read, Func<string, T> instead)
    {
        try
        {
            var result = read();
            isDamaged = false;
            return result;
        }
        catch (Exception error) when (IsDamage(error))
        {
            isDamaged = true;
            return instead(error.Message);
        }
    }

    private Snapshot? Read(Func<Snapshot?> read) => isDamaged ? LastVerified() : Attempt(read, _ => LastVerified());

    private bool? TryFind(Snapshot state, string name)
    {
        try
        {
            return own.Repository.Objects.Find(state.Commit.Tree, VaultLayout.PathOf(state.Key.IdOf(name))) is not null;
        }
        catch (Exception error) when (IsDamage(error))
        {
            return null;
        }
    }

    private Snapshot? LastVerified()
    {
        try
        {
            var commit = own.Repository.CommitAt(StoreFormats.VerifiedRef);
            return commit is not null && own.Keyrings.TryOpen(commit) is { } keyring
                ? new Snapshot(commit, keyring)
                : null;
        }
        catch (Exception error) when (IsDamage(error))
        {
            return null;
        }
    }
}
