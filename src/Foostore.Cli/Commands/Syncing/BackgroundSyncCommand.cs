using Foostore.Cli.Background;
using Foostore.Cli.Configuration;
using Foostore.Cli.Desktop;
using Foostore.Git;

namespace Foostore.Cli.Commands.Syncing;

/// <summary>The background sync's own process. It gets its keys on standard input.</summary>
internal static class BackgroundSyncCommand
{
    public static Verb Build(Session session)
    {
        var folder = Parameters.Value(AutoSync.FolderOption, "ID", "A shared folder, which has a process of its own");
        return new Verb(AutoSync.Command, "Sync in the background", "foostore sync") { folder }.Runs(parsed =>
        {
            var parts = session.Access.Folders.Prepend(session.Access);
            if (parts.FirstOrDefault(part => part.FolderId == parsed.GetValue(folder)) is not { } access)
            {
                return;
            }

            access.AutoSync.IsSuspended = true;
            access.Unlocker.TakeOver(session.Input);
            Unattended.Become();
            DetachedProcess.LetGo();
            using var repository = Repository.TryOpen(access.Settings.DataDir);
            if (repository is not null)
            {
                var lendKeys = access.Unlocker.ShareWithChildren;
                string? Hindrance() => FolderWords.Hindrance(access.Open());
                new BackgroundSync(access.Settings, repository, access.OpenForSync, lendKeys, Hindrance).Run();
            }
        });
    }
}
