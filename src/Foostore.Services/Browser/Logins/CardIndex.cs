using Foostore.Services.Hosting;
using Foostore.Sites;
using Foostore.Stores;

namespace Foostore.Services.Browser.Logins;

/// <summary>The store's catalog, kept in memory until something is written or the store is locked.</summary>
internal sealed class CardIndex(IServedStore served, Action<string> warn)
{
    private readonly Lock gate = new();
    private CardsByHost cards = new([]);
    private ServedStamp? stamp;

    /// <summary>A card may be outdated by the time that its entry is read, so the content has the last word.</summary>
    public IReadOnlyList<Card> Cards => Current.All;

    private CardsByHost Current
    {
        get
        {
            lock (gate)
            {
                var now = served.Stamp;
                if (now is null || now != stamp)
                {
                    Forget();
                    cards = new CardsByHost(served.Read(ReadCards));
                    stamp = now;
                }

                return cards;
            }
        }
    }

    /// <summary>Every card that the site rule could give for the site, and seldom another.</summary>
    public IEnumerable<Card> Near(Site site) => Current.Near(site);

    public void Forget()
    {
        lock (gate)
        {
            (cards, stamp) = (new CardsByHost([]), null);
        }
    }

    private IReadOnlyList<Card> ReadCards(IStore store)
    {
        var catalog = store.ReadCatalog();
        foreach (var problem in catalog.Problems)
        {
            warn(problem);
        }

        return catalog.Cards;
    }
}
