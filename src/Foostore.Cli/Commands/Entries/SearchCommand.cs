namespace Foostore.Cli.Commands.Entries;

internal static class SearchCommand
{
    public static Verb Build(Session session)
    {
        var term = Parameters.Term();
        var json = Parameters.Json();
        return new Verb("search", "List the entries whose names match", "foostore search '^web/'\nfoostore bank")
        {
            term,
            json,
        }.Runs(parsed =>
            ListingOutput.Print(session.Output, Selection.All(session, parsed.GetValue(term)), parsed.GetValue(json))
        );
    }
}
