using Foostore.Exchange.Sources;

namespace Foostore.Exchange.Authenticators;

/// <summary>A text file with a URI on each line, as many apps export it and as <c>zbarimg</c> prints it.</summary>
internal sealed class OtpListFormat : IForeignFormat
{
    private const string ScannerPrefix = "QR-Code:";

    public string Name => "otpauth";

    public string Title => "One-time code URIs";

    /// <summary>A heading may stand above the list. But in a table or in notes, a URI is one line among many.</summary>
    public bool Recognises(ImportSource source)
    {
        var areUris = Lines(ExportText.Preview(source.Head)).Select(line => OtpList.IsUri(line.Text)).ToList();
        var count = areUris.Count(isUri => isUri);
        return areUris is [true, ..] || (count * 2 > areUris.Count && source.CsvHeader is null);
    }

    public IEnumerable<ForeignRecord> Read(ImportSource source)
    {
        var list = new OtpList();
        foreach (var (number, text) in Lines(source.Text))
        {
            if (list.Accounts.Count == 0 && !text.Contains("otpauth", StringComparison.OrdinalIgnoreCase))
            {
                ExchangeLimits.CheckRecordCount(number);
                source.LeaveOut("text above the first URI", $"line {number}");
            }
            else if (list.Add(text) is { } fault)
            {
                throw FoostoreException.Refused(
                    $"'{source.Path}' has a bad line {number}: {fault}. Nothing was imported. "
                        + "Mend it, or put '#' before it."
                );
            }
        }

        return ToRecords(list, source);
    }

    public static IEnumerable<ForeignRecord> ToRecords(OtpList list, ImportSource source)
    {
        foreach (var parts in list.MissingParts)
        {
            source.LeaveOut("QR codes of the export that are not in this file; import them too", parts);
        }

        foreach (var account in list.Accounts)
        {
            // Ente Auth adds what it shows beside the code.
            var display = LenientJson.TryParse(OtpAccount.Parameter(account.Key, "codeDisplay"));
            var credential = account.ToCredential(source);
            credential.Notes = display.Text("note");
            credential.Tags.AddRange(display.Items("tags").Select(tag => tag.Text()));
            if (display.IsTrue("trashed"))
            {
                source.LeaveOut(Omission.Deleted, credential.Name);
                continue;
            }

            yield return credential.ToRecord();
        }
    }

    /// <summary>Without blank lines, comments, and the quotes and separators that a spreadsheet adds.</summary>
    private static IEnumerable<(int Number, string Text)> Lines(string text)
    {
        using var reader = new StringReader(text);
        for (var number = 1; reader.ReadLine() is { } line; number++)
        {
            line = line.Trim().Trim('\uFEFF', '"', ',', ';', '\t', ' ');
            line = line.StartsWith(ScannerPrefix, StringComparison.OrdinalIgnoreCase)
                ? line[ScannerPrefix.Length..]
                : line;
            if (line is not ("" or ['#', ..] or ['\u001A']))
            {
                yield return (number, line);
            }
        }
    }
}
