using Foostore.Entries.Passkeys;
using Foostore.Services.Browser.Logins;
using Foostore.Services.Hosting;
using Foostore.Stores;
using Foostore.Stores.Content;

namespace Foostore.Services.Browser.WebAuthn;

/// <summary>Finds a site's passkeys, whatever their entries are named.</summary>
internal sealed class PasskeyFinder(IServedStore served, CardIndex index, Action<string> warn)
{
    /// <summary>The user's own come first, and the newest of them.</summary>
    public List<Found> For(Ceremony ceremony, Func<Passkey, bool> isWanted)
    {
        // A card tells no relying party, and an entry's URL need not be that.
        bool Fits(Passkey passkey) => passkey.RelyingParty == ceremony.RelyingParty && isWanted(passkey);
        var found = Among([.. index.Cards.Where(card => card.HasPasskey)], Fits);
        return [.. found.OrderBy(one => one.SharedFolder is not null).ThenByDescending(one => one.Modified)];
    }

    private List<Found> Among(List<Card> cards, Func<Passkey, bool> fits) =>
        served.Read(store =>
        {
            Found? Pick(Entry entry, byte[] content, EntryInfo info) =>
                Passkey.Read(content) is { } passkey && fits(passkey)
                    ? new Found(entry.Name, passkey, store.SharedFolderOf(entry.Name), info.Modified)
                    : null;
            return store.ScanLogins(Catalog.EntriesOf(cards), Pick, warn);
        });

    /// <param name="SharedFolder">Null for the user's own entry.</param>
    internal sealed record Found(string Name, Passkey Passkey, string? SharedFolder, DateTimeOffset? Modified);
}
