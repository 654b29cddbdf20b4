namespace Foostore.Cli.Commands.Entries;

internal static class ListCommand
{
    public static Verb Build(Session session)
    {
        var folder = Parameters.Optional("FOLDER", "List only what is below it");
        var json = Parameters.Json();
        var verb = new Verb("ls", "List all entries", "foostore ls\nfoostore ls web") { folder, json };
        verb.WordsBeforeFlags = 0;
        return verb.Reports(parsed =>
        {
            var listing = FolderListing.Of(session.Store, parsed.GetValue(folder));
            ListingOutput.Print(session.Output, listing.Entries, parsed.GetValue(json));
            return ListingOutput.Report(session.Messages, listing.Problems);
        });
    }
}
