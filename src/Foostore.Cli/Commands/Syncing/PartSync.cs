using Foostore.Cli.Background;
using Foostore.Cli.Terminals;
using Foostore.Git;
using Foostore.Git.Objects;
using Foostore.Stores.Revisions;
using Foostore.Stores.Vault;
using Foostore.Sync;

namespace Foostore.Cli.Commands.Syncing;

/// <summary>
/// The sync of the session's one repository, in the steps of an <see cref="Interleaving"/>. The key that it lends to
/// git's helpers stays lent until it is disposed, since a sync beside it uses the same loan.
/// </summary>
internal sealed class PartSync(Session session, SyncOptions options, string? acceptable = null) : IDisposable
{
    /// <summary>Naming more than this many files would mean decrypting them only to say so.</summary>
    private const int MostNamed = 40;

    private IDisposable? loan;

    public SyncReport Report { get; private set; } = new(null, []);

    public IEnumerable<Task> Steps()
    {
        var store = session.Access.OpenForSync();
        var leftover = LeftoverMerge.Finish(session, store);
        foreach (var awaited in Exchange())
        {
            yield return awaited;
        }

        if (store is VaultStore vault)
        {
            MemberNews.Announce(vault, session.Messages);
        }

        Report = Report with { Outcome = Report.Outcome ?? leftover };
    }

    /// <summary>Leaves it to the caller to announce new members.</summary>
    public IEnumerable<Task> Exchange()
    {
        var access = session.Access;
        var store = access.OpenForSync();
        var before = store.Revisions.Head;
        var known = new Remotes(store.Revisions.Repository);
        var remotes = ChooseRemotes(known.List());
        if (remotes.Count == 0)
        {
            yield break;
        }

        loan = access.Unlocker.ShareWithChildren(known.MayAskForPassword(remotes));
        var dialogue = new SyncDialogue(session, acceptable);
        var guarded = options with { Hindrance = () => FolderWords.Hindrance(access.Open()) };
        var synchronizer = new Synchronizer(store, dialogue, dialogue.Silence, guarded);
        foreach (var awaited in synchronizer.Steps(remotes))
        {
            yield return awaited;
        }

        Report = synchronizer.Report!;
        ReportReceived(session.Store.Revisions, before, Report.Outcome);
    }

    public void Dispose() => loan?.Dispose();

    private IReadOnlyList<string> ChooseRemotes(IReadOnlyList<(string Name, string Url)> configured)
    {
        var remotes = SyncCommand.RemotesOf(session, configured);
        if (acceptable is not null && !remotes.Contains(acceptable))
        {
            throw FoostoreException.Refused(
                $"'{acceptable}' is not one of the remotes to sync with. 'foostore remote ls' lists them."
            );
        }

        if (remotes.Count == 0)
        {
            var lack = SharedFolders.Of(session).Count > 0 ? "Your own vault has" : "There is";
            session.Messages.Status($"{lack} no remote to sync with. 'foostore remote add NAME URL' adds one.");
        }

        foreach (var unknown in remotes.Where(Remotes.IsPlainName).Except(configured.Select(remote => remote.Name)))
        {
            session.Messages.Warn(
                $"sync_repos lists '{unknown}', which is not a remote of this store. "
                    + $"'foostore remote add {unknown} URL' adds it."
            );
        }

        return remotes;
    }

    private void ReportReceived(IRevisions revisions, Commit? before, Failure? outcome)
    {
        var after = revisions.Head;
        var files = revisions.Repository.Objects.Diff(before?.Tree, after?.Tree).Count;
        try
        {
            var events = files is 0 or > MostNamed ? [] : History.EventsOf(revisions.Diff(before, after));
            events.ForEach(change => session.Messages.Status($"Received: {EventWords.Describe(change)}"));
            if (files > MostNamed)
            {
                session.Messages.Status("Received many changes; 'foostore log' names them.");
            }

            if (
                outcome is null
                && (files > MostNamed || events.Exists(change => ConflictName.OriginalOf(change.Name) is not null))
                && Conflicts.In(session.Store.Parts[0]).Count is > 0 and var open
            )
            {
                session.Messages.Warn(
                    $"Another device left {Plural.Of(open, "conflict")} to settle. See 'foostore conflicts'."
                );
            }
        }
        catch (FoostoreException error) when (error.Failure is Failure.Locked or Failure.Damaged)
        {
            // A classic store moves forward without its PIN; only the names need it.
            session.Messages.Status($"Received {Plural.Of(files, "file")}.");
        }
    }
}
