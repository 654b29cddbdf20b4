using Foostore.Sync;

namespace Foostore.Cli.Commands.Syncing;

internal static class RestoreCommand
{
    public static Verb Build(Session session)
    {
        var name = Parameters.Name();
        var revision = Parameters.Value(
            "--revision",
            "REV",
            "A commit that 'log' lists; without it, the version before the last change"
        );
        return new Verb("restore", "Bring back an earlier version, or a deleted entry", "foostore restore web/mail")
        {
            name,
            revision,
        }.Runs(parsed =>
        {
            var entry = parsed.GetRequiredValue(name);
            session.Messages.Status(
                new TreeHistory(session.Store, session.Messages.Warn).Restore(entry, parsed.GetValue(revision))
                    ? $"Restored '{entry}'. 'foostore undo' takes that back."
                    : $"'{entry}' already has that content."
            );
        });
    }
}
