using Foostore.Cli.Terminals;

namespace Foostore.Cli.Commands.Entries;

internal static class TreeCommand
{
    public static Verb Build(Session session)
    {
        var folder = Parameters.Optional("FOLDER", "Show only what is below it");
        var json = Parameters.Json();
        return new Verb("tree", "Show the names as a tree", "foostore tree web") { folder, json }.Reports(parsed =>
        {
            var (prefix, entries, problems) = FolderListing.Of(session.Store, parsed.GetValue(folder));
            if (parsed.GetValue(json))
            {
                ListingOutput.Print(session.Output, entries, asJson: true);
            }
            else
            {
                session.Output.Line(prefix.Length > 0 ? prefix : ".");
                Draw(session.Output, [.. entries.Select(entry => entry.Name)], prefix.Length, "");
            }

            return ListingOutput.Report(session.Messages, problems);
        });
    }

    /// <summary>A name can be both an entry and a folder; the folder then has its own line, with a slash.</summary>
    private static void Draw(Output output, List<string> names, int start, string indent)
    {
        var children = names
            .GroupBy(name => name.IndexOf('/', start) is >= 0 and var slash ? name[start..(slash + 1)] : name[start..])
            .ToList();
        foreach (var child in children)
        {
            var isLast = child == children[^1];
            output.Line(indent + (isLast ? "└── " : "├── ") + child.Key);
            if (child.Key.EndsWith('/'))
            {
                Draw(output, [.. child], start + child.Key.Length, indent + (isLast ? "    " : "│   "));
            }
        }
    }
}
