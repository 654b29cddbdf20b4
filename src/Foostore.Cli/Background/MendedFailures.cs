using Foostore.Cli.Configuration;
using Foostore.Git;
using Foostore.Stores;
using Foostore.Stores.Revisions;
using Foostore.Sync;

namespace Foostore.Cli.Background;

/// <summary>The news of failures that hold no more, because a later sync went through or the remote is gone.</summary>
internal sealed class MendedFailures(Settings settings, Repository repository, IStore store)
{
    public const string Failed = "It failed.";
    public const string NotCommitted = "What is staged could not be committed, and so was not sent.";

    public void Drop()
    {
        // Read before the remotes' state, since a sync notes its problem before it adds the news.
        var items = new News(store, repository).Read(toldToo: true);
        if (items.Count == 0)
        {
            return;
        }

        var failing = AutoSync
            .RemotesOf(settings, repository)
            .Select(remote => RemoteState.Of(repository, remote))
            .Where(remote => remote.Problem is not null)
            .Select(remote => remote.Name)
            .ToList();
        items.FindAll(item => IsMended(item, failing)).ForEach(item => item.NoteSeen());
    }

    private static bool Starts(string text, string words) => text.StartsWith(words, StringComparison.Ordinal);

    private bool IsMended(News.Item item, List<string> failing)
    {
        if (Starts(item.Text, Failed))
        {
            return failing.Count == 0;
        }

        if (Starts(item.Text, NotCommitted))
        {
            return store.Uncommitted().All(change => change.Kind == ChangeKind.Stray);
        }

        if (item.Text.Split(": ", 2) is not [var remote, var outcome] || failing.Contains(remote))
        {
            return false;
        }

        // A refused head may be an attack, so it is told at least once.
        return Starts(outcome, "failed.")
            || Starts(outcome, "new work was not sent")
            || (Starts(outcome, "refused,") && item.WasTold);
    }
}
