using Foostore.Exchange.Csv;
using Foostore.Exchange.Sources;
using Foostore.Exchange.Tables;

namespace Foostore.Exchange.Dashlane;

/// <summary>
/// Dashlane's ZIP, with one CSV file for each kind of item: logins, notes, payments, IDs and personal details.
/// </summary>
internal sealed class DashlaneArchiveFormat : IForeignFormat
{
    private const string Logins = "credentials.csv";

    public string Name => "dashlane";

    public string Title => "Dashlane export";

    public bool Recognises(ImportSource source) =>
        source.Archive?.Find(Logins) is { } name
        && CsvHeader.Find(source.Archive.Text(name), header => header.Keys.Contains("username2")) is not null;

    public IEnumerable<ForeignRecord> Read(ImportSource source)
    {
        var archive = ExportArchive.Of(source);
        foreach (
            var name in archive.Names.Where(name =>
                name.EndsWith(".csv", StringComparison.OrdinalIgnoreCase)
                && !name.StartsWith("__MACOSX", StringComparison.Ordinal)
            )
        )
        {
            var text = archive.Text(name);
            string[] kind = name == archive.Find(Logins) ? [] : [Path.GetFileNameWithoutExtension(name)];
            foreach (
                var record in string.IsNullOrWhiteSpace(text)
                    ? []
                    : CsvDialects.Dashlane.Read(text, CsvHeader.Find(text, _ => true), $"'{name}'", source)
            )
            {
                yield return record with
                {
                    Path = [.. kind, .. record.Path],
                };
            }
        }

        archive.LeaveOutUnused();
    }
}
