using Foostore.Cli.Desktop;

namespace Foostore.Cli.Commands.Desktop;

internal static class EditCommand
{
    public static Verb Build(Session session)
    {
        var term = Parameters.Term();
        return new Verb("edit", "Change an entry in your editor", "foostore edit bank/giro") { term }.Runs(parsed =>
        {
            var entry = Selection.One(session, parsed.GetValue(term));
            session.Output.Line(entry.ListingLine);
            foreach (var folder in EditFolder.Abandoned(Platform.Current))
            {
                session.Messages.Warn($"An earlier edit left plaintext in '{folder}'. Take what you need from it, then run 'foostore shred'.");
            }

            new EditSession(session, entry, Platform.Current).Run();
        });
    }
}
