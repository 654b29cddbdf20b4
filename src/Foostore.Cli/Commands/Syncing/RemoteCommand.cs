using Foostore.Git;
using Foostore.Git.Running;
using Foostore.Sync;

namespace Foostore.Cli.Commands.Syncing;

internal static class RemoteCommand
{
    public static Verb Build(Session session) =>
        new("remote", "The git repositories to sync with", "foostore remote add home ssh://nas/~/secrets.git")
        {
            Add(session),
            Remove(session),
            List(session),
        };

    private static Verb Add(Session session)
    {
        var name = Parameters.Required("REMOTE", "A short name for it");
        var url = Parameters.Required("URL", "Anything that git can reach; it may still be empty");
        var folder = new FolderOption(session);
        return new Verb("add", "Add a remote", "foostore remote add home ssh://nas/~/secrets.git")
        {
            name,
            url,
            folder.Option,
        }.Runs(
            folder.Around(parsed =>
            {
                var (repository, remote) = (session.Store.Revisions.Repository, parsed.GetRequiredValue(name));

                // A sync under way would note, of this remote, what it found at an earlier one of that name.
                using var quiet = session.Access.AutoSync.HoldBack(session.Store);
                session.Access.AutoSync.NoteWanted();
                new Remotes(repository).Add(remote, Parameters.LocalPath(parsed.GetRequiredValue(url)));
                new SeenHeads(repository).Forget(remote);
                RemoteState.Forget(repository, remote);
                session.Messages.Status($"Added the remote '{remote}'. 'foostore sync' sends the store there.");
                if (!session.Settings.AutoSync)
                {
                    session.Messages.Status(
                        "With \"auto_sync\": true in the configuration, later changes go by themselves."
                    );
                }

                if (session.Settings.SyncRepos?.Contains(remote) == false)
                {
                    session.Messages.Warn(
                        $"sync_repos in {session.Settings.SourceFile} does not list '{remote}', "
                            + "so sync will leave it out. Add it there, or remove that key."
                    );
                }
            })
        );
    }

    private static Verb Remove(Session session)
    {
        var name = Parameters.Required("REMOTE", "As 'remote ls' names it");
        var folder = new FolderOption(session);
        return new Verb("rm", "Stop syncing with a remote; what is there stays", "foostore remote rm home")
        {
            name,
            folder.Option,
        }.Runs(
            folder.Around(parsed =>
            {
                var (repository, remote) = (session.Store.Revisions.Repository, parsed.GetRequiredValue(name));
                using var quiet = session.Access.AutoSync.HoldBack(session.Store);
                var seen = new SeenHeads(repository).Of(remote);
                var fetched = Remotes.IsPlainName(remote)
                    ? new Remotes(repository).LastFetched(remote, seen?.Name)
                    : null;
                new Remotes(repository).Remove(remote);
                new SeenHeads(repository).Forget(remote);
                session.Messages.Status($"Removed the remote '{remote}'.");
                session.Access.AutoSync.WarnOfUnsentWork("'foostore sync' sends them.");
                if (fetched is not null && fetched != seen?.Head && !session.Access.StagesWrites)
                {
                    session.Messages.Warn(
                        "Its last head was never taken in. If that held a removal, it no longer holds back new work, and "
                            + "the removed member can read what you send. To take it in, add the remote again and sync."
                    );
                }
            })
        );
    }

    private static Verb List(Session session)
    {
        var json = Parameters.Json();
        var folder = new FolderOption(session);
        return new Verb("ls", "List the remotes", "foostore remote ls") { json, folder.Option }.Runs(
            folder.Around(parsed =>
            {
                var remotes = new Remotes(session.Store.Revisions.Repository)
                    .List()
                    .Select(remote => (remote.Name, Url: RemoteUrl.WithoutPasswords(remote.Url)))
                    .ToList();
                if (parsed.GetValue(json))
                {
                    session.Output.JsonList(remotes, (writer, remote) =>
                    {
                        writer.WriteString("name", remote.Name);
                        writer.WriteString("url", remote.Url);
                    });
                }
                else
                {
                    remotes.ForEach(remote => session.Output.Line($"{remote.Name}  {remote.Url}"));
                }
            })
        );
    }
}
