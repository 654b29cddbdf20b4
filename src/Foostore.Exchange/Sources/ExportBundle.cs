using System.Text.Json;
using Foostore.Files;

namespace Foostore.Exchange.Sources;

/// <summary>
/// An export made of one document and, beside it, <c>attachments/ITEM/FILE</c>: as a ZIP file, or as a folder.
/// </summary>
internal sealed class ExportBundle
{
    private const string Attachments = "attachments";

    private readonly ImportSource source;

    /// <summary>The document's name in the ZIP file, or its path.</summary>
    private readonly string document;

    private ExportBundle(ImportSource source, string document)
    {
        this.source = source;
        this.document = document;
    }

    /// <summary>The files that no item has taken yet, by the item's id.</summary>
    private Dictionary<string, List<Member>> Untaken =>
        field ??= Members()
            .GroupBy(member => member.Parts[0], StringComparer.OrdinalIgnoreCase)
            .ToDictionary(item => item.Key, item => item.ToList(), StringComparer.OrdinalIgnoreCase);

    /// <summary>Null unless the source is a ZIP file or folder that holds such a document.</summary>
    public static ExportBundle? Find(ImportSource source, string documentName)
    {
        // An attachment may have the document's name, and lies deeper.
        var document = source.IsFolder
            ? Path.Combine(source.Path, documentName)
            : source.Archive?.Names.Where(name => IsNamed(name, documentName)).MinBy(name => name.AsSpan().Count('/'));
        var exists = document is not null && (!source.IsFolder || File.Exists(document));
        return exists ? new ExportBundle(source, document!) : null;
    }

    /// <summary>
    /// The attachments of no item, which become entries of their own. Everything else that was not used is reported.
    /// </summary>
    /// <param name="bundle">Null if the user gave the document alone.</param>
    public static List<ForeignRecord> Remainder(ExportBundle? bundle, ImportSource source, string documentName)
    {
        if (bundle is null)
        {
            var beside = Path.Combine(Path.GetDirectoryName(source.Path) ?? "", Attachments);
            var isUnpacked = IsNamed(source.Path, documentName) && Directory.Exists(beside);
            source.LeaveOutIf(isUnpacked, "attachments that come along if you give the export's folder", beside);
            return [];
        }

        var files = bundle
            .Untaken.Values.SelectMany(members => members)
            .Select(member => bundle.ToRecord(member) with { Path = [Attachments, .. member.Parts] })
            .ToList();
        if (files.Count > 0)
        {
            source.Warn($"Attachments that belong to no item ({files.Count:N0}) go into the folder '{Attachments}'.");
        }

        source.Archive?.LeaveOutUnused();
        return files;
    }

    public string Text()
    {
        if (source.Archive is { } archive)
        {
            return archive.Text(document);
        }

        using var file = File.OpenRead(document);
        var bytes = ExchangeLimits.ReadWhole(file, document, ExchangeLimits.DocumentBytes);
        return ExportText.Decode(bytes, $"'{document}'", source.Warn);
    }

    public JsonElement Json() => source.Own(LenientJson.Parse(Text(), $"'{document}'")).RootElement;

    public List<ForeignRecord> TakeAttachments(string itemId) =>
        Untaken.Remove(itemId, out var members) ? members.ConvertAll(ToRecord) : [];

    private static bool IsNamed(string path, string name) =>
        Path.GetFileName(path).Equals(name, StringComparison.OrdinalIgnoreCase);

    private ForeignRecord ToRecord(Member member)
    {
        var title = member.Parts.Length > 1 ? string.Join('/', member.Parts[1..]) : member.Parts[0];
        return source.Archive?.Attachment(member.Name, title)
            ?? new ForeignRecord([title], () => File.OpenRead(member.Name));
    }

    private IEnumerable<Member> Members()
    {
        var folder = $"{document[..^Path.GetFileName(document).Length]}{Attachments}/";
        var names = source.Archive?.Names ?? FilesBelow(folder);
        return names
            .Where(name => name.StartsWith(folder, StringComparison.OrdinalIgnoreCase) && !IsNamed(name, ".DS_Store"))
            .Select(name => new Member(name, name[folder.Length..].Split('/', Path.DirectorySeparatorChar)));
    }

    /// <summary>A link could bring any of the user's files into the store, and a pipe would never end.</summary>
    private IEnumerable<string> FilesBelow(string path)
    {
        path = Path.TrimEndingDirectorySeparator(path);
        var kind = FileStatus.Of(path).Kind;
        if (kind == FileKind.Missing)
        {
            return [];
        }

        if (new FileInfo(path).LinkTarget is not null || kind is not (FileKind.Folder or FileKind.Regular))
        {
            source.LeaveOut("links and special files", path);
            return [];
        }

        return kind == FileKind.Regular
            ? [path]
            : Directory.GetFileSystemEntries(path).Order(StringComparer.Ordinal).SelectMany(FilesBelow);
    }

    /// <param name="Parts">Its path below the attachments' folder.</param>
    private sealed record Member(string Name, string[] Parts);
}
