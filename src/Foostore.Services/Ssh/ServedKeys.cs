using Foostore.Keys.Ssh;
using Foostore.Services.Hosting;

namespace Foostore.Services.Ssh;

/// <summary>
/// The keys of a served store. Only the public halves are kept; a private one is read for each signature.
/// </summary>
internal sealed class ServedKeys
{
    private readonly Lock gate = new();
    private readonly Action<string> warn;
    private (ServedStamp Stamp, List<StoredKey> Keys)? known;

    public ServedKeys(IServedStore store, Action<string> warn)
    {
        (Store, this.warn) = (store, warn);
        store.Locked += Forget;
    }

    public IServedStore Store { get; }

    /// <summary>None while the store is locked.</summary>
    public IReadOnlyList<StoredKey> List()
    {
        lock (gate)
        {
            if (Store.Stamp is not { } stamp)
            {
                return [];
            }

            if (known?.Stamp != stamp)
            {
                known = (stamp, Load());
            }

            return known.Value.Keys;
        }
    }

    /// <summary>Null if the key has gone since it was listed.</summary>
    public byte[]? Sign(StoredKey key, byte[] data, RsaHash rsaHash) =>
        Store.Read(store => new SshEntries(store).TryReadAgain(key))?.Sign(data, rsaHash);

    private List<StoredKey> Load()
    {
        var isIncomplete = false;
        var keys = Store.Read(store => new SshEntries(store).List(_ => isIncomplete = true));
        if (isIncomplete)
        {
            // The log may be kept, so it names no entry.
            warn("Some keys may be missing, as their entries cannot be used. 'foostore ssh ls' says why.");
        }

        // A server counts each key that is offered as an attempt.
        return [.. keys.DistinctBy(key => key.Public.Fingerprint)];
    }

    private void Forget()
    {
        lock (gate)
        {
            known = null;
        }
    }
}
