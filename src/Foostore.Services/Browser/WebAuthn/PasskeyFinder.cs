using System.Text;
using Foostore.Entries.Passkeys;
using Foostore.Services.Browser.Logins;
using Foostore.Services.Hosting;
using Foostore.Stores;
using Foostore.Stores.Content;

namespace Foostore.Services.Browser.WebAuthn;

/// <summary>Finds a site's passkeys, whatever their entries are named.</summary>
internal sealed class PasskeyFinder(IServedStore served, CardIndex index, Action<string> warn)
{
    /// <summary>
    /// The user's own come first, and the newest of them. A card tells no relying party, so the entries with a URL in
    /// its domain are read, and the others only if those hold none of the user's own.
    /// </summary>
    public List<Found> For(Ceremony ceremony, Func<Passkey, bool> isWanted)
    {
        var domain = Encoding.ASCII.GetBytes($"{ceremony.Origin.Domain} ");
        var cards = index.Cards;
        bool IsNear(Card card) => card[Card.Part.Sites].IndexOf(domain) >= 0;
        bool Fits(Passkey passkey) => passkey.RelyingParty == ceremony.RelyingParty && isWanted(passkey);
        var found = Among([.. cards.Where(IsNear)], Fits);
        if (!found.Exists(one => one.SharedFolder is null))
        {
            found.AddRange(Among([.. cards.Where(card => !IsNear(card))], Fits));
        }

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
