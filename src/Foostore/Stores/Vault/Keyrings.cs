using Foostore.Age;
using Foostore.Git.Objects;

namespace Foostore.Stores.Vault;

/// <summary>
/// Opens the keyring of any commit with this device's identity, each one once, and wipes them all at the end.
/// </summary>
internal sealed class Keyrings(ObjectDatabase objects, Func<IIdentity> unlock) : IDisposable
{
    private const int LargestFile = 4 * 1024 * 1024;

    private readonly Dictionary<ObjectId, Keyring?> opened = [];
    private readonly Dictionary<Keyring, Member> openers = [];

    public TreeItem? FileIn(Commit commit) => objects.Find(commit.Tree, StoreFormats.KeyringFile);

    /// <summary>
    /// Null if the commit has none, or none that this device can open. That it opens proves nothing about who made it.
    /// </summary>
    public Keyring? TryOpen(Commit commit)
    {
        if (FileIn(commit) is not { IsRegularFile: true } file)
        {
            return null;
        }

        lock (opened)
        {
            if (!opened.TryGetValue(file.Id, out var keyring))
            {
                keyring = Decrypt(file.Id);
                opened[file.Id] = keyring;
            }

            return keyring;
        }
    }

    /// <summary>The newest key of the commit's own keyring, if that opens here and did seal the commit.</summary>
    public StoreKey? OwnKeyOf(Commit commit) =>
        TryOpen(commit) is { } keyring && commit.IsBy(keyring.Newest) ? keyring.Newest : null;

    /// <summary>The member whose key opened that keyring here. Null for one that was adopted.</summary>
    public Member? OpenerOf(Keyring keyring)
    {
        lock (opened)
        {
            return openers.GetValueOrDefault(keyring);
        }
    }

    /// <summary>Takes over a keyring that was just written, so that it need not be opened again.</summary>
    public Keyring Adopt(TreeItem file, Keyring keyring)
    {
        lock (opened)
        {
            opened[file.Id] = keyring;
            return keyring;
        }
    }

    public void Dispose()
    {
        foreach (var keyring in opened.Values)
        {
            keyring?.Dispose();
        }
    }

    private Keyring? Decrypt(ObjectId id)
    {
        var identity = new CountingIdentity(unlock());
        using var blob = objects.Open(id);
        try
        {
            if (blob.Length > LargestFile)
            {
                return null;
            }

            // The stanzas are in the members' order. Asking for our public key instead could mean another PIN.
            var keyring = Keyring.Decrypt(blob.ReadAll(), identity);
            if (identity.Tries <= keyring.Members.Count)
            {
                openers[keyring] = keyring.Members[identity.Tries - 1];
            }

            return keyring;
        }
        catch (AgeException)
        {
            return null;
        }
    }

    private sealed class CountingIdentity(IIdentity identity) : IIdentity
    {
        public int Tries { get; private set; }

        public bool TryUnwrap(Stanza stanza, Span<byte> fileKey)
        {
            Tries++;
            return identity.TryUnwrap(stanza, fileKey);
        }
    }
}
