using Foostore.Git.Objects;
using Foostore.Stores.Revisions;
using Foostore.Stores.Transactions;

namespace Foostore.Stores.Vault;

/// <summary>Writes and seals commits whose keyring, or whose parents, are not simply the head's.</summary>
internal sealed class VaultWriter(VaultStore vault, Transaction transaction) : IDisposable
{
    private readonly MemberNotes notes = new(vault.Repository);
    private readonly List<Keyring> written = [];

    /// <summary>Takes over the keyring.</summary>
    public StoredKeyring Store(Keyring keyring)
    {
        written.Add(keyring);
        return new StoredKeyring(keyring, transaction.AddFile(keyring.Encrypt()));
    }

    public StoredKeyring StoreNewKey(Keyring rotated)
    {
        notes.NoteMade(rotated.Newest);
        return Store(rotated);
    }

    /// <summary>Seals a tree without checking it out.</summary>
    public Commit Draft(ObjectId tree, Keyring keyring, IEnumerable<Commit> parents, Commit? replayed)
    {
        var maker = replayed is null ? vault.OwnMember : MakerOf(replayed, keyring);
        var bytes = Seal.Compose(tree, parents.Select(parent => parent.Id), keyring, maker, replayed?.Time);
        return transaction.AddCommit(bytes, replayed);
    }

    /// <summary>Commits a state on top of the head, and gives a warning for each file that was set aside.</summary>
    public IReadOnlyList<string> Commit(NewState state, StoreKey startKey, StoredKeyring keyring)
    {
        var head = vault.Current;
        var builder = new TreeBuilder(vault.Repository, transaction, keyring);
        var takesInOlderKey = state.Merged?.IsBy(keyring.Keyring.Newest) == false;
        var tree = builder.Build(state, startKey, changesWereSent: takesInOlderKey);
        Commit[] parents = state.Merged is { } merged ? [head.Commit, merged] : [head.Commit];
        var commit = Draft(tree, keyring.Keyring, parents, replayed: null);
        var opened = vault.Keyrings.TryOpen(commit)
            ?? throw FoostoreException.Failed("The new keyring would leave out this device, so nothing was changed.");
        notes.NoteAdded(notes.AddedHere(head.Keyring).Where(opened.Members.Has), opened);
        vault.CheckOut(transaction, new Snapshot(commit, opened));
        return builder.SetAside.Warnings(commit, startKey);
    }

    public void Dispose() => written.ForEach(keyring => keyring.Dispose());

    private static Member? MakerOf(Commit commit, Keyring keyring)
    {
        var line = commit.KeyIn(keyring) is { } key ? DeviceLine.Read(commit, key) : null;
        return keyring.Members.FirstOrDefault(member => member.KeyDigest == line?.KeyDigest);
    }
}
