using Foostore.Cli.Terminals;
using Foostore.Stores;

namespace Foostore.Cli.Commands.Entries;

internal static class FindCommand
{
    public static Verb Build(Session session)
    {
        var query = QuerySelection.Argument();
        var json = Parameters.Json();
        return new Verb(
            "find",
            "Find entries by name, site, user name or tag",
            "foostore find github work\nfoostore find https://www.example.com/login"
        )
        {
            query,
            json,
        }.Runs(parsed =>
            Print(session.Output, QuerySelection.All(session, parsed.GetRequiredValue(query)), parsed.GetValue(json))
        );
    }

    private static void Print(Output output, IReadOnlyList<Card> cards, bool asJson)
    {
        if (asJson)
        {
            output.JsonList(cards, (json, card) =>
            {
                json.WriteString("name", card.Name);
                json.WriteString("username", card.Username is "" ? null : card.Username);
                json.WriteStrings("sites", card.Sites.Select(site => site.ToString()));
                json.WriteStrings("tags", card.Tags);
            });
            return;
        }

        foreach (var card in cards)
        {
            output.Line(card.Name);
        }
    }
}
