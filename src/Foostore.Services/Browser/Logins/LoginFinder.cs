using Foostore.Passwords.OneTime;
using Foostore.Services.Browser.Wire;
using Foostore.Services.Hosting;
using Foostore.Stores;

namespace Foostore.Services.Browser.Logins;

/// <summary>Finds the logins and one-time codes that a browser may have.</summary>
internal sealed class LoginFinder(IServedStore served, CardIndex index, Action<string> warn)
{
    /// <summary>Other programs keep their tokens and keys there, under the hosts of web sites too.</summary>
    private static readonly string[] NotForPages = ["git/", "docker/", "keyring/", "ssh/"];

    /// <summary>The user's own come first, and among them those of the nearest site.</summary>
    public List<PageLogin> For(Page page)
    {
        var fitting = index.Near(page.Site).Where(card => page.Fit(card) > 0 && IsForPages(card));
        List<Entry> entries = [.. fitting.Select(EntryOf)];
        if (entries.Count == 0)
        {
            return [];
        }

        var logins = served.Read(store =>
            store.ScanLogins(
                entries,
                (entry, content, _) => PageLogin.For(page, entry, content, store.SharedFolderOf(entry.Name)),
                warn
            )
        );
        return [.. logins.OrderBy(login => login.SharedFolder is not null).ThenByDescending(login => login.Fit)];
    }

    /// <summary>The request names no page, so it is for any entry that some page could get.</summary>
    public string Code(string uuid, DateTimeOffset now)
    {
        var withSites = index.Cards.Where(card => !card[Card.Part.Sites].IsEmpty && IsForPages(card)).Select(EntryOf);
        var entry = withSites.FirstOrDefault(entry => PageLogin.UuidOf(entry) == uuid) ?? throw Gone();
        var key = served.Read(store => new OtpEntry(entry.Name, store.ReadFields(entry)).Uri.Key);
        return key.Counter is null
            ? key.Code(now.ToUnixTimeSeconds() / key.Period)
            : served.Write(store => FreshCode.ByCounter(store, entry.Name));
    }

    private static Entry EntryOf(Card card) => card.Entry;

    private static RefusalException Gone() =>
        new(ErrorCode.UnknownUuid, "That entry has been moved or removed. Reload the page.");

    private static bool IsForPages(Card card)
    {
        var name = card.Name;
        return !NotForPages.Any(folder => name.StartsWith(folder, StringComparison.Ordinal));
    }
}
