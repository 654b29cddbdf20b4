namespace Foostore.Cli.Commands.Entries;

internal static class SearchCommand
{
    public static Verb Build(Session session)
    {
        var term = Parameters.Term();
        var ignoreCase = Parameters.Flag("--ignore-case", "Ignore the case of letters");
        var json = Parameters.Json();
        return new Verb("search", "List the entries whose names match", "foostore search '^web/'\nfoostore bank")
        {
            term,
            { 'i', ignoreCase },
            json,
        }.Runs(parsed =>
        {
            var matches = Selection.All(session, parsed.GetValue(term), parsed.GetValue(ignoreCase));
            ListingOutput.Print(session.Output, matches, parsed.GetValue(json));
        });
    }
}
