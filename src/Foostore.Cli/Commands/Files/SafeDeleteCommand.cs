using Foostore.Cli.Configuration;
using Foostore.Cli.Desktop;
using Foostore.Cli.Terminals;
using Foostore.Safes;
using Foostore.Text;

namespace Foostore.Cli.Commands.Files;

internal static class SafeDeleteCommand
{
    public static Verb Build(Session session) =>
        new Verb(
            "delete",
            "Delete a named store with its key and closed files; open files stay",
            "foostore safe delete --store travel"
        ).Runs(_ =>
        {
            var name = session.StoreName
                ?? throw FoostoreException.Refused(
                    "Only a named store can be deleted. Say which, with --store NAME. "
                        + "A safe of its own is deleted like any other folder."
                );
            var contents = Describe(session);
            session.Messages.Warn($"This deletes the store '{name}' for good, with its key and history: {contents}.");
            if (ReadAnswer(session)?.Trim() != name)
            {
                throw FoostoreException.Refused(
                    "Nothing was deleted. To delete the store, type its name when asked, or pipe it in."
                );
            }

            if (Describe(session) != contents)
            {
                throw FoostoreException.Refused(
                    "The store changed meanwhile, so nothing was deleted. Run the command again."
                );
            }

            Delete(session, name);
            session.Messages.Status(
                $"Deleted the store '{name}'. Copies on its remotes, if it had any, are still there."
            );
        });

    private static string Describe(Session session)
    {
        using var opened = new OpenedSafe(session, folder: null);
        var safe = opened.Safe;
        var files = safe.Files(new SafeReport()).Values;
        var open = files.Count(file => safe.StateOf(file) is SafeState.Open or SafeState.Changed);
        var others = session.Store.List().Entries.Count - files.Count;
        return $"{Plural.Of(files.Count - open, "closed file")} and {Plural.Of(others, "other entry")} go with it; "
            + $"{Plural.Of(open, "open file")} will stay";
    }

    private static string? ReadAnswer(Session session) =>
        session.InputIsTerminal
            ? session.Prompter.Ask("Type the store's name to delete it: ")
            : SavedText.TryDecode(session.Input.ReadAllUpTo(1024));

    private static void Delete(Session session, string name)
    {
        var settings = session.Settings;
        session.Access.Lock();
        session.CloseStores();

        // One rename takes the store away whole, so a kill leaves no half of it under its name.
        var folder = SettingsLoader.NamedStoreFolder(name);
        var doomed = Path.Combine(Path.GetDirectoryName(folder)!, $".deleted-{Random.Shared.NextInt64():x16}");
        Directory.Move(folder, doomed);
        Shredder.Shred(Path.Combine(doomed, Path.GetFileName(settings.IdentityFile)));
        Shredder.Shred(Path.Combine(doomed, Path.GetFileName(settings.KeyFile)));
        Directory.Delete(doomed, recursive: true);
    }
}
