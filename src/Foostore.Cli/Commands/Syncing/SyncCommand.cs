using System.CommandLine;
using Foostore.Sync;

namespace Foostore.Cli.Commands.Syncing;

internal static class SyncCommand
{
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
        using var sync = new PartSync(session, options, acceptable);
        Interleaving.RunAlone(sync.Steps());
        return sync.Report.Outcome;
    }

    /// <summary>A sync that leaves it to the caller to announce new members.</summary>
    public static SyncReport Run(Session session, SyncOptions options)
    {
        using var sync = new PartSync(session, options);
        Interleaving.RunAlone(sync.Exchange());
        return sync.Report;
    }
}
