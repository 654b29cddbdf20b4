using System.Collections.Concurrent;
using System.Text;
using Foostore.Entries;
using Foostore.Stores;
using Foostore.Stores.Content;

namespace Foostore.Cli.Commands.Entries;

internal static class GrepCommand
{
    /// <summary>
    /// Entries are searched in parallel this many at a time, so that memory does not grow with the store.
    /// </summary>
    private const int Round = 512;

    public static Verb Build(Session session)
    {
        var pattern = Parameters.Required("PATTERN", "A regular expression, or literal text if it is not a valid one");
        var ignoreCase = Parameters.Flag("--ignore-case", "Match either letter case", "-i");
        var namesOnly = Parameters.Flag("--files-with-matches", "Print only the names", "-l");
        var json = Parameters.Json();
        return new Verb("grep", "Search inside text entries", "foostore grep -i example.com")
        {
            pattern,
            ignoreCase,
            namesOnly,
            json,
        }.Reports(parsed =>
        {
            var store = session.Store;
            var term = new Term(parsed.GetRequiredValue(pattern), parsed.GetValue(ignoreCase));
            var onlyFirst = parsed.GetValue(namesOnly);
            var listing = store.List();
            var problems = new ConcurrentQueue<string>(listing.Problems);
            var tooLarge = new ConcurrentQueue<string>();
            var count = 0;
            var hits = listing
                .Entries.Chunk(Round)
                .SelectMany(round =>
                    Work.Map(round, entry => Search(store, entry, term, onlyFirst, problems, tooLarge))
                )
                .SelectMany(found => found);
            if (parsed.GetValue(json))
            {
                session.Output.JsonList(hits, (writer, hit) =>
                {
                    count++;
                    writer.WriteString("name", hit.Name);
                    if (!onlyFirst)
                    {
                        writer.WriteNumber("line", hit.Number);
                        writer.WriteString("text", hit.Text);
                    }
                });
            }
            else
            {
                foreach (var hit in hits)
                {
                    count++;
                    session.Output.Line(onlyFirst ? hit.Name : $"{hit.Name}:{hit.Text}");
                }
            }

            foreach (var name in tooLarge)
            {
                session.Messages.Warn(
                    $"'{name}' is over {EntryContent.SmallEntryLimit >> 20} MiB, and was not searched. "
                        + "Pipe 'foostore show' into grep."
                );
            }

            return ListingOutput.Report(session.Messages, problems) ?? (count == 0 ? Failure.NotFound : null);
        });
    }

    private static List<Hit> Search(
        IStore store,
        Entry entry,
        Term term,
        bool onlyFirst,
        ConcurrentQueue<string> problems,
        ConcurrentQueue<string> tooLarge
    )
    {
        try
        {
            using var content = store.Open(entry);
            var start = ContentStart.Read(content.Stream);
            var isText = start.IsText || (ContentKind.NameSaysText(entry.Name) && !start.Bytes.Contains((byte)0));
            var bytes =
                !isText ? []
                : start.Rest is null ? start.Bytes
                : start.Rejoin().ReadAllUpTo(EntryContent.SmallEntryLimit);
            if (bytes is null)
            {
                tooLarge.Enqueue(entry.Name);
            }

            return MatchingLines(entry.Name, Encoding.UTF8.GetString(bytes ?? []), term, onlyFirst);
        }
        catch (FoostoreException error) when (error.Failure == Failure.Damaged)
        {
            problems.Enqueue(error.Message);
            return [];
        }
    }

    private static List<Hit> MatchingLines(string name, string text, Term term, bool onlyFirst)
    {
        var hits = new List<Hit>();
        var number = 0;
        foreach (var range in text.AsSpan().Split('\n'))
        {
            number++;
            var line = text.AsSpan(range).TrimEnd('\r');
            if (range.Start.Value < text.Length && !(onlyFirst && hits.Count > 0) && term.Matches(line))
            {
                hits.Add(new Hit(name, number, line.ToString()));
            }
        }

        return hits;
    }

    private sealed record Hit(string Name, int Number, string Text);
}
