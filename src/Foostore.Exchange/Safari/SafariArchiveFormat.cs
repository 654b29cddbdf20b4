using Foostore.Exchange.Csv;
using Foostore.Exchange.Sources;
using Foostore.Exchange.Tables;

namespace Foostore.Exchange.Safari;

/// <summary>
/// The ZIP of Safari's browsing data. The names of its files are in the user's language, so they are told by content.
/// </summary>
internal sealed class SafariArchiveFormat : IForeignFormat
{
    private const string Cards = "payment_cards";
    private const int HeadLength = 4096;

    /// <summary>Safari writes a few files a profile, and a look into one costs a pass over the ZIP's index.</summary>
    private const int MostFiles = 200;

    private static readonly string[] Columns = ["title", "url", "username", "password"];

    public string Name => "apple";

    public string Title => "Safari export";

    public bool Recognises(ImportSource source) =>
        source.Archive is { } archive
        && Files(archive) is { Count: <= MostFiles } files
        && files.Exists(name => HoldsPasswords(archive, name) || HoldsCards(archive, name));

    public IEnumerable<ForeignRecord> Read(ImportSource source)
    {
        var archive = ExportArchive.Of(source);
        List<ForeignRecord> records = [];
        foreach (var name in Files(archive))
        {
            if (HoldsPasswords(archive, name))
            {
                var text = archive.Text(name);
                records.AddRange(CsvDialects.Apple.Read(text, Header(text), $"'{name}'", source));
            }
            else if (HoldsCards(archive, name))
            {
                records.AddRange(ReadCards(archive.Text(name), name));
            }
            else
            {
                source.LeaveOut("files in the archive that hold no passwords or cards", name);
            }
        }

        return records;
    }

    private static List<string> Files(ExportArchive archive) =>
        [.. archive.Names.Where(name => !name.StartsWith("__MACOSX/", StringComparison.Ordinal))];

    private static CsvHeader? Header(string text) => CsvHeader.Find(text, header => Columns.All(header.Keys.Contains));

    private static bool HoldsPasswords(ExportArchive archive, string name) =>
        Header(Head(archive, name, ".csv")) is not null;

    private static bool HoldsCards(ExportArchive archive, string name) =>
        Head(archive, name, ".json").Contains($"\"{Cards}\"", StringComparison.OrdinalIgnoreCase);

    /// <summary>Empty for a file of another kind. The history may be far too large to be read whole.</summary>
    private static string Head(ExportArchive archive, string name, string extension)
    {
        if (!name.EndsWith(extension, StringComparison.OrdinalIgnoreCase))
        {
            return "";
        }

        using var file = archive.Attachment(name, name).Open();
        var head = new byte[HeadLength];
        return ExportText.Preview(head.AsSpan(0, file.ReadAtLeast(head, HeadLength, throwOnEndOfStream: false)));
    }

    private static IEnumerable<ForeignRecord> ReadCards(string text, string name)
    {
        using var document = LenientJson.Parse(text, $"'{name}'");
        foreach (var card in document.RootElement.Items(Cards))
        {
            var credential = new Credential { Title = card.Text("card_name") };
            credential.Folders.Add("cards");
            credential.AddAllBut(card, "card_name", "card_last_used_time_usec");
            yield return credential.ToRecord();
        }
    }
}
