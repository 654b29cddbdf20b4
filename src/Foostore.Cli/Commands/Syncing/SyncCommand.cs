using System.CommandLine;
using Foostore.Cli.Background;
using Foostore.Cli.Terminals;
using Foostore.Git;
using Foostore.Git.Objects;
using Foostore.Stores.Revisions;
using Foostore.Stores.Vault;
using Foostore.Sync;

namespace Foostore.Cli.Commands.Syncing;

internal static class SyncCommand
{
    /// <summary>Naming more than this many files would mean decrypting them only to say so.</summary>
    private const int MostNamed = 40;

    public static Verb Build(Session session)
    {
        var accept = Parameters.Value(
            "--accept",
            "REMOTE",
            "Show, and offer to merge, a head there that is sealed with an earlier key"
        );
        var leaveOut = new Option<string[]>("--leave-out")
        {
            Description = "Drop this entry's large earlier versions from the history that no remote has yet",
            HelpName = "NAME",
        };
        var pullOnly = Parameters.Flag("--pull-only", "Fetch, verify and merge, but send nothing");
        var folder = new FolderOption(session);
        return new Verb("sync", "Fetch, verify, merge and push, with every remote", "foostore sync")
        {
            accept,
            leaveOut,
            pullOnly,
            folder.Option,
        }.Reports(parsed =>
        {
            var options = new SyncOptions
            {
                LeaveOut = parsed.GetValue(leaveOut) ?? [],
                PullsOnly = parsed.GetValue(pullOnly),
            };
            return folder.Within(parsed, () => TreeSync.Run(session, options, parsed.GetValue(accept)));
        });
    }

    /// <summary>The remotes to sync with, by name or URL.</summary>
    public static IReadOnlyList<string> RemotesOf(Session session, IEnumerable<(string Name, string Url)> configured) =>
        session.Settings.SyncRepos ?? [.. configured.Select(remote => remote.Name)];

    public static Failure? Sync(Session session) => TreeSync.Run(session, new SyncOptions());

    public static Failure? SyncPart(Session session, SyncOptions options, string? acceptable = null)
    {
        var store = session.Access.OpenForSync();
        var leftover = LeftoverMerge.Finish(session, store);
        var outcome = Run(session, options, acceptable).Outcome;
        if (store is VaultStore vault)
        {
            MemberNews.Announce(vault, session.Messages);
        }

        return outcome ?? leftover;
    }

    /// <summary>A sync that leaves it to the caller to announce new members.</summary>
    public static SyncReport Run(Session session, SyncOptions options, string? acceptable = null)
    {
        var store = session.Access.OpenForSync();
        var before = store.Revisions.Head;
        var configured = new Remotes(store.Revisions.Repository).List();
        var remotes = RemotesOf(session, configured);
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
            return new SyncReport(null, []);
        }

        var dialogue = new SyncDialogue(session, acceptable);
        var asksForPassword = new Remotes(store.Revisions.Repository).MayAskForPassword(remotes);
        foreach (var unknown in remotes.Where(Remotes.IsPlainName).Except(configured.Select(remote => remote.Name)))
        {
            session.Messages.Warn(
                $"sync_repos lists '{unknown}', which is not a remote of this store. "
                    + $"'foostore remote add {unknown} URL' adds it."
            );
        }

        SyncReport report;
        using (session.Access.Unlocker.ShareWithChildren(asksForPassword))
        {
            report = new Synchronizer(store, dialogue, dialogue.Silence, options).Run(remotes);
        }

        ReportReceived(session, session.Store.Revisions, before, report.Outcome);
        return report;
    }

    private static void ReportReceived(Session session, IRevisions revisions, Commit? before, Failure? outcome)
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
