using System.IO.Compression;
using System.Text.Json;

namespace Foostore.Exchange.Sources;

/// <summary>
/// An export that is a ZIP file. Nothing is unpacked to disk, so the names inside are never used as paths.
/// </summary>
internal sealed class ExportArchive : IDisposable
{
    private readonly ImportSource source;
    private readonly ZipArchive zip;
    private readonly HashSet<string> used = [];

    public ExportArchive(ImportSource source)
    {
        this.source = source;
        zip = new ZipArchive(source.Open());
    }

    public IEnumerable<string> Names => zip.Entries.Select(entry => entry.FullName).Where(name => !name.EndsWith('/'));

    public static ExportArchive Of(ImportSource source) =>
        source.Archive
        ?? throw FoostoreException.Refused(
            $"'{source.Path}' is not a ZIP file. Leave --format out, and foostore tells the format by itself."
        );

    /// <summary>The full name of the file with this base name, in whichever folder.</summary>
    public string? Find(string baseName) =>
        Names.FirstOrDefault(name => Path.GetFileName(name).Equals(baseName, StringComparison.OrdinalIgnoreCase));

    public string Text(string name)
    {
        var entry = Use(name);
        using var stream = entry.Open();
        var bytes = (
            entry.Length > ExchangeLimits.DocumentBytes ? null : stream.ReadAllUpTo(ExchangeLimits.DocumentBytes)
        ) ?? throw ExchangeLimits.TooLarge($"The inflated size of '{name}'", ExchangeLimits.DocumentBytes);
        return ExportText.Decode(bytes, $"'{name}'", source.Warn);
    }

    public JsonElement Json(string baseName) =>
        Find(baseName) is { } name
            ? source.Own(LenientJson.Parse(Text(name), $"'{name}'")).RootElement
            : throw FoostoreException.Refused($"'{source.Path}' holds no {baseName}. Export it again.");

    public ForeignRecord Attachment(string name, string title)
    {
        Use(name);
        return new ForeignRecord([title], () => new MemberStream(new ZipArchive(source.Open()), name));
    }

    /// <summary>Reports the files that nothing was made of.</summary>
    public void LeaveOutUnused()
    {
        foreach (var name in Names.Where(name => !used.Contains(name) && Path.GetFileName(name) != "export.attributes"))
        {
            source.LeaveOut("files in the archive that belong to no imported item", name);
        }
    }

    public void Dispose() => zip.Dispose();

    // A member never inflates to more than the size that it declares.
    private ZipArchiveEntry Use(string name)
    {
        if (used.Count == 0 && zip.Entries.Sum(entry => (double)(ulong)entry.Length) > ExchangeLimits.ArchiveBytes)
        {
            throw ExchangeLimits.TooLarge($"The inflated size of '{source.Path}'", ExchangeLimits.ArchiveBytes);
        }

        used.Add(name);
        return zip.GetEntry(name)!;
    }

    /// <summary>One archive cannot be read on several threads, so each stream has its own.</summary>
    private sealed class MemberStream(ZipArchive archive, string name) : SequentialStream
    {
        private readonly Stream content = archive.GetEntry(name)!.Open();

        public override bool CanRead => true;

        public override int Read(Span<byte> buffer)
        {
            try
            {
                return content.Read(buffer);
            }
            catch (InvalidDataException)
            {
                throw FoostoreException.Damaged(
                    $"'{name}' in the archive is damaged. Nothing was imported. Export it again."
                );
            }
        }

        protected override void Dispose(bool disposing)
        {
            content.Dispose();
            archive.Dispose();
            base.Dispose(disposing);
        }
    }
}
