using Foostore.Entries;
using Foostore.Text;

namespace Foostore.Exchange.Csv;

/// <summary>The texts that an export may have made a row of, where no layout says which it was.</summary>
internal static class OwnCsvReadings
{
    /// <summary>The likeliest first. One counts only if an export of it gives that very row.</summary>
    public static IEnumerable<byte[]> Of(string[] cells)
    {
        var (password, notes) = (cells[4], cells[5]);
        if (notes.Length == 0)
        {
            yield break;
        }

        // A key, JSON or a text with a user:password word went into the notes whole.
        yield return LosslessUtf8.Encode(notes);

        // So did prose, with its fields. Of those, the usual ones were copied into their cells.
        var start = EndOfLeadingFields(notes);
        var rest = notes[start..];
        var hasCopies = (cells[2] + cells[3] + cells[6] + cells[7]).Length > 0;
        var hasLaterFields = rest.EndsWith('\n') && FieldSyntax.Parse(rest).Any(block => block.Key is not null);
        if (hasCopies || (password.Length > 0 && hasLaterFields))
        {
            yield return [.. TextFields.Build([("password", password)]), .. LosslessUtf8.Encode(notes)];
        }

        // Fields without a column went before the notes.
        if (start > 0)
        {
            yield return
            [
                .. Plain(cells, notes: ""),
                .. LosslessUtf8.Encode(notes.AsSpan(0, start)),
                .. TextFields.Build(rest.Length > 0 ? [("notes", rest)] : []),
            ];
        }
    }

    /// <summary>The row as any other table's.</summary>
    public static byte[] Plain(string[] cells, string notes)
    {
        var item = new Credential
        {
            Username = cells[3],
            Password = cells[4],
            Notes = notes,
            Otp = cells[6],
        };
        item.Urls.Add(cells[2]);
        item.AddTags(cells[7]);
        return item.ToContent();
    }

    /// <summary>An export ends each field's line. Without that, they are notes that look like fields.</summary>
    private static int EndOfLeadingFields(string notes)
    {
        var fields = FieldSyntax.Parse(notes).TakeWhile(block => block.Key is not null).ToList();
        return fields is [.., var last] && last.Next > last.End ? last.Next : 0;
    }
}
