using Foostore.Cli.Background;
using Foostore.Cli.Configuration;
using Foostore.Cli.Desktop;
using Foostore.Git;

namespace Foostore.Cli.Commands.Syncing;

/// <summary>The background sync's own process. It gets its keys on standard input.</summary>
internal static class BackgroundSyncCommand
{
    public static Verb Build(Session session) =>
        new Verb(AutoSync.Command, "Sync in the background", "foostore sync").Runs(_ =>
        {
            var access = session.Access;
            access.AutoSync.IsSuspended = true;
            access.Unlocker.TakeOver(session.Input);
            Unattended.Become();
            DetachedProcess.LetGo();
            using var repository = Repository.TryOpen(access.Settings.DataDir);
            if (repository is not null)
            {
                var lendKeys = access.Unlocker.ShareWithChildren;
                new BackgroundSync(access.Settings, repository, access.OpenWithGivenPinChecked, lendKeys).Run();
            }
        });
}
