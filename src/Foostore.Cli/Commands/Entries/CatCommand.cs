using Foostore.Cli.Terminals;
using Foostore.Entries;
using Foostore.Stores;
using Foostore.Stores.Content;
using Foostore.Text;

namespace Foostore.Cli.Commands.Entries;

internal static class CatCommand
{
    public static Verb Build(Session session, string name)
    {
        var term = Parameters.Term();
        return new Verb(
            name,
            name == "cat" ? "Print each entry that matches" : "The same as cat",
            $"foostore {name} '^bank/'"
        )
        {
            term,
        }.Reports(parsed =>
        {
            var entries = Selection.All(session, parsed.GetValue(term));
            return IsWanted(session, entries) ? entries.Select(entry => Print(session, entry)).Max() : null;
        });
    }

    /// <summary>
    /// Prints the listing line and the indented content. One entry that cannot be shown does not stop the next.
    /// </summary>
    public static Failure? Print(Session session, Entry entry)
    {
        var output = session.Output;
        try
        {
            using var content = session.Store.Open(entry);
            session.Store.WarnIfInConflict(entry, session.Messages.Warn);
            var start = ContentStart.Read(content.Stream);
            output.Line(entry.ListingLine);
            if (
                !start.IsText
                && !ContentKind.NameSaysText(entry.Name)
                && (entry.MarkedBinary || start.Bytes.Contains((byte)0))
            )
            {
                session.Messages.Warn(
                    $"'{entry.Name}' is binary, and is not shown. Use 'export', or redirect 'show' to a file."
                );
                return Failure.Refused;
            }

            output.Write("\t"u8);
            WriteIndented(output, start);
            output.Write("\n"u8);
            return null;
        }
        catch (FoostoreException error) when (error.Failure == Failure.Damaged)
        {
            session.Messages.Fatal(error.Message);
            return error.Failure;
        }
    }

    /// <summary>A hasty TERM must not put many secrets on the screen.</summary>
    private static bool IsWanted(Session session, IReadOnlyList<Entry> entries)
    {
        if (entries.Count == 1 || !session.IsInTypedShell)
        {
            return true;
        }

        var question = $"{entries.Count} entries match:{Selection.FirstNames(entries)}\nShow them all?";
        return Confirmation.Ask(session, question) == true;
    }

    private static void WriteIndented(Output output, ContentStart start)
    {
        for (var piece = start; ; piece = ContentStart.Read(piece.Rest))
        {
            ReadOnlySpan<byte> rest = output.IsTerminal
                ? LosslessUtf8.Encode(SafeText.Escape(LosslessUtf8.Decode(piece.Bytes), keepLayout: true))
                : piece.Bytes;
            for (int end; (end = rest.IndexOf((byte)'\n')) >= 0; rest = rest[(end + 1)..])
            {
                output.Write(rest[..end]);
                output.Write("\n\t"u8);
            }

            output.Write(rest);
            if (piece.Rest is null)
            {
                return;
            }
        }
    }
}
