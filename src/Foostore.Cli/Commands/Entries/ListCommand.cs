namespace Foostore.Cli.Commands.Entries;

internal static class ListCommand
{
    public static Verb Build(Session session)
    {
        var json = Parameters.Json();
        return new Verb("ls", "List all entries", "foostore ls") { json }.Reports(parsed =>
        {
            var listing = session.Store.List();
            ListingOutput.Print(session.Output, listing.Entries, parsed.GetValue(json));
            return ListingOutput.Report(session.Messages, listing.Problems);
        });
    }
}
