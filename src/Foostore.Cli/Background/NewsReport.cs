using Foostore.Cli.Terminals;
using Foostore.Git;
using Foostore.Stores;
using Foostore.Stores.Vault;
using Foostore.Sync;

namespace Foostore.Cli.Background;

/// <summary>
/// Only a terminal counts as being seen. Elsewhere each warning is given once, and again at the next terminal.
/// </summary>
internal sealed class NewsReport(IStore store, Repository repository, Messages messages, string? storeName)
{
    private const int MostConflictsNamed = 10;

    private readonly News news = new(store, repository);

    private string Source => storeName is null ? "Background sync" : $"Background sync of '{storeName}'";

    /// <param name="repeats">Also gives what was told before.</param>
    public void Give(bool repeats)
    {
        if (!news.MayExist || messages.IsDiscarded)
        {
            return;
        }

        var toldToo = repeats || messages.AreSeen;
        foreach (var item in news.Read(toldToo))
        {
            messages.Warn($"{Source}: {item.Text}");
            if (messages.AreSeen)
            {
                item.NoteSeen();
            }
            else
            {
                item.NoteTold();
            }
        }

        if (news.Arrival.IsSet || (messages.AreSeen && news.ToldArrival.IsSet))
        {
            GiveArrival();
        }
    }

    private void GiveArrival()
    {
        // Cleared before the store is looked at, so that what arrives meanwhile is reported next time.
        news.ToldArrival.Set();
        news.Arrival.Clear();
        var conflicts = Conflicts.NamesIn(store);
        foreach (var name in conflicts.Take(MostConflictsNamed))
        {
            messages.Warn($"{Source}: {Conflicts.WarningFor(name)}");
        }

        if (conflicts.Count > MostConflictsNamed)
        {
            messages.Warn($"{Source}: there are {conflicts.Count} conflicts in all.");
        }

        if (store is VaultStore vault)
        {
            MemberNews.Announce(vault, messages);
        }

        if (messages.AreSeen)
        {
            news.ToldArrival.Clear();
        }
    }
}
