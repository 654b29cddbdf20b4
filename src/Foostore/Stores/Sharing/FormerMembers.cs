using System.Text;
using Foostore.Files;
using Foostore.Git;
using Foostore.Stores.Vault;

namespace Foostore.Stores.Sharing;

/// <summary>
/// Finds those who have left a vault. Release 1.0 records no removal, and drops the records of others, so the history
/// is read too: once for each new key.
/// </summary>
internal sealed class FormerMembers(VaultStore vault)
{
    private string CachePath => vault.Repository.StatePath("former-members");

    /// <summary>Each with a fingerprint that tells this departure from a later one.</summary>
    public List<Removal> At(Snapshot state)
    {
        var present = state.Keyring.Members.Select(member => member.KeyDigest).ToHashSet();
        var earlier = state.Keyring.Keys.Count > 1 ? Earlier(state) : [];
        return [.. state.Keyring.Removals.Concat(earlier).Where(removal => !present.Contains(removal.KeyDigest))];
    }

    /// <summary>Who had which earlier key.</summary>
    private List<Removal> Earlier(Snapshot state)
    {
        var newest = state.Key.Fingerprint;
        if (SmallFiles.TryReadText(CachePath)?.Split('\n') is [var first, .. var rest] && first == newest)
        {
            var pairs = rest.Select(line => line.Split(' ')).Where(words => words.Length == 2);
            return [.. pairs.Select(words => new Removal(words[0], words[1]))];
        }

        List<Removal> found = [];
        try
        {
            var keyrings = vault.Repository.Range(state.Commit.Id).Select(vault.Keyrings.TryOpen).OfType<Keyring>();
            found.AddRange(keyrings.Distinct().SelectMany(Holders).Distinct());
            var lines = found.Select(holder => $"{holder.KeyDigest} {holder.Fingerprint}").Prepend(newest);
            AtomicFile.Write(CachePath, Encoding.ASCII.GetBytes(string.Join('\n', lines)));
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or FoostoreException { Failure: Failure.Damaged })
        {
            // Damage is reported elsewhere, and a store on read-only media needs no cache.
        }

        return found;

        IEnumerable<Removal> Holders(Keyring keyring) =>
            keyring.Newest.Fingerprint == newest
                ? []
                : keyring.Members.Select(member => new Removal(member.KeyDigest, keyring.Newest.Fingerprint));
    }
}
