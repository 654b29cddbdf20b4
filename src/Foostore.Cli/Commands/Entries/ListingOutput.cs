using Foostore.Cli.Terminals;
using Foostore.Stores;

namespace Foostore.Cli.Commands.Entries;

/// <summary>Prints listings, and what kept one from being whole.</summary>
internal static class ListingOutput
{
    public static void Print(Output output, IEnumerable<Entry> entries, bool asJson)
    {
        if (asJson)
        {
            output.JsonList(entries, (json, entry) =>
            {
                json.WriteString("name", entry.Name);
                json.WriteBoolean("binary", entry.MarkedBinary);
                json.WriteString("suffix", entry.Suffix);
            });
            return;
        }

        foreach (var entry in entries)
        {
            output.Line(entry.ListingLine);
        }
    }

    public static Failure? Report(Messages messages, IReadOnlyCollection<string> problems)
    {
        foreach (var problem in problems)
        {
            messages.Warn(problem);
        }

        return problems.Count > 0 ? Failure.Damaged : null;
    }
}
