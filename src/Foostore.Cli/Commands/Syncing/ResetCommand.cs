namespace Foostore.Cli.Commands.Syncing;

internal static class ResetCommand
{
    public static Verb Build(Session session) =>
        new Verb("reset", "Discard what is not committed; in a vault, what is not verified", "foostore reset").Reports(
            _ =>
            {
                var damage = SharedFolders.OwnFirst(session, () => Reset(session));
                var outcome = SharedFolders.ForEach(session, _ =>
                {
                    Reset(session);
                    return null;
                });
                return damage is null ? outcome : throw FoostoreException.Damaged(damage);
            }
        );

    private static void Reset(Session session)
    {
        foreach (var note in session.Store.Reset())
        {
            session.Messages.Warn(note);
        }

        session.Messages.Status(
            session.Store.Revisions.Head is { } head
                ? $"The store is at commit {head.Id.Short}."
                : "The store has no commit yet, so what was staged is gone."
        );
    }
}
