using Foostore.Cli.Desktop;
using Foostore.Stores;

namespace Foostore.Cli.Commands.Desktop;

internal static class EditCommand
{
    private const string Example = "foostore edit bank/giro\nfoostore edit --new notes/router";

    public static Verb Build(Session session)
    {
        var term = Parameters.Term();
        var isNew = Parameters.Flag("--new", "Make a new entry; TERM is its exact name");
        return new Verb("edit", "Change an entry in your editor", Example) { term, isNew }.Runs(parsed =>
        {
            if (parsed.GetValue(isNew))
            {
                var name = parsed.GetValue(term) ?? throw FoostoreException.Refused("--new needs a name.");
                FlagWords.RefuseAsName(session, parsed, name);
                Edit(session, FreeName(session.StoreForWriting, name), entry: null);
                return;
            }

            session.Access.RequireOwner();
            var entry = Selection.One(session, parsed.GetValue(term));
            session.Store.WarnIfInConflict(entry, session.Messages.Warn);
            session.Output.Line(entry.ListingLine);
            Edit(session, entry.Name, entry);
        });
    }

    private static string FreeName(IStore store, string typed)
    {
        var name = store.CanonicalName(typed);
        return store.Find(name) is null
            ? name
            : throw FoostoreException.Refused($"'{name}' already exists. Leave out --new to change it.");
    }

    private static void Edit(Session session, string name, Entry? entry)
    {
        foreach (var folder in EditFolder.Abandoned(Platform.Current))
        {
            session.Messages.Warn(
                $"An earlier edit left plaintext in '{folder}'. "
                    + "Take what you need from it, then run 'foostore shred'."
            );
        }

        new EditSession(session, session.Settings, session.Store, name, entry, Platform.Current).Run();
    }
}
