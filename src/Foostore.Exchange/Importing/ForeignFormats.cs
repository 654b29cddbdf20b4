using Foostore.Exchange.Authenticators;
using Foostore.Exchange.Bitwarden;
using Foostore.Exchange.Classic;
using Foostore.Exchange.Csv;
using Foostore.Exchange.Cxf;
using Foostore.Exchange.Dashlane;
using Foostore.Exchange.Enpass;
using Foostore.Exchange.Kdbx;
using Foostore.Exchange.Keeper;
using Foostore.Exchange.OnePassword;
using Foostore.Exchange.OnePif;
using Foostore.Exchange.Own;
using Foostore.Exchange.Pass;
using Foostore.Exchange.ProtonPass;
using Foostore.Exchange.Safari;
using Foostore.Exchange.SafeDb;
using Foostore.Exchange.Sia;
using Foostore.Exchange.Sources;
using Foostore.Exchange.Unread;

namespace Foostore.Exchange.Importing;

/// <summary>Every format that can be imported.</summary>
internal static class ForeignFormats
{
    /// <summary>
    /// In the order they are tried: those with a sure mark first.
    /// Our own JSON may be too large for the other JSON formats to look at, and 1PIF only starts like JSON.
    /// </summary>
    public static IReadOnlyList<IForeignFormat> All { get; } =
    [
        new SiaFormat(),
        new SafeDbBookFormat(),
        new KdbxFormat(),
        new KeePassXmlFormat(),
        new OwnJsonFormat(),
        new OnePifFormat(),
        new QrImageFormat(),
        new BitwardenJsonFormat(),
        new CxfFormat(),
        new EnpassJsonFormat(),
        new KeeperJsonFormat(),
        new AegisFormat(),
        new TwoFasFormat(),
        new OnePuxFormat(),
        new ProtonPassFormat(),
        new DashlaneArchiveFormat(),
        new DashlaneJsonFormat(),
        new SafariArchiveFormat(),
        new OtpListFormat(),
        new SafeDbExportFormat(),
        new ClassicFormat(),
        new PassFormat(),
        new PassageFormat(),
        .. CsvDialects.All,
    ];

    /// <summary>
    /// Recognises the source, among the formats called <paramref name="name"/> if that is given, and reads all of it.
    /// </summary>
    public static (IForeignFormat Format, List<ForeignRecord> Records) Read(ImportSource source, string? name = null)
    {
        try
        {
            var format = Choose(source, name);
            List<ForeignRecord> records = [];
            long bytes = 0;
            foreach (var record in format.Read(source))
            {
                // A small file can refer to one large value many times over.
                ExchangeLimits.CheckContent(
                    bytes += record.KnownBytes + record.Attachments.Sum(file => (long)file.KnownBytes)
                );
                records.Add(record);
                ExchangeLimits.CheckRecordCount(records.Count);
            }

            RefuseIfHollow(source, format, records);
            return (format, records);
        }
        catch (Exception error) when (error is InvalidDataException or FormatException)
        {
            throw FoostoreException.Damaged(
                $"'{source.Path}' is damaged: its packed or encoded data cannot be read. Nothing was imported. "
                    + "Export it again.",
                error
            );
        }
    }

    public static IForeignFormat Choose(ImportSource source, string? name)
    {
        if (source.Columns is not null)
        {
            return name is null || name.Equals("csv", StringComparison.OrdinalIgnoreCase)
                ? new GivenColumnsFormat()
                : throw FoostoreException.Refused("--columns reads a plain table, so leave --format out.");
        }

        string[] names = name?.ToLowerInvariant() switch
        {
            null => [],
            "gopass" => ["pass", "passage"],
            "keepass" or "keepassxc" => ["kdbx", "keepass"],
            var word => [word],
        };
        List<IForeignFormat> candidates = [.. All.Where(format => name is null || names.Contains(format.Name))];
        if (name is null)
        {
            UnreadFormats.RefuseByMark(source);
        }

        var recognised = candidates.FirstOrDefault(format => format.Recognises(source));
        if (recognised is null && name is null)
        {
            UnreadFormats.RefuseByShape(source);
        }

        return recognised
            ?? (name is null ? null : candidates.LastOrDefault())
            ?? throw FoostoreException.Refused(
                (
                    name is not null ? $"There is no format '{name}'."
                    : !source.IsFolder && source.Head.IsEmpty ? $"'{source.Path}' is empty."
                    : $"'{source.Path}' is in no format that foostore recognises. " + CsvFormat.HowToNameColumns
                )
                    + "\n--format takes: "
                    + $"{string.Join(", ", All.Select(format => format.Name).Append("gopass").Distinct().Order())}."
            );
    }

    /// <summary>A reader that was given the wrong kind of file finds nothing, or nothing that matters.</summary>
    private static void RefuseIfHollow(ImportSource source, IForeignFormat format, List<ForeignRecord> records)
    {
        var isAllDeleted = records.Count == 0 && source.Omissions.Any(omission => omission.Reason == Omission.Deleted);
        if (source.IsFolder || format.MayBeEmpty || isAllDeleted || records.Exists(record => !record.IsBare))
        {
            return;
        }

        var leftOut = source.Omissions.Select(omission => $"\nLeft out, {omission.Reason}.").Distinct();
        throw FoostoreException.Refused(
            $"Read as {format.Title}, '{source.Path}' gives no {(records.Count == 0 ? "entries" : "titles and no passwords")}, "
                + "so nothing was imported. If it is in another format, say which with --format."
                + (CsvDialects.All.Contains(format) ? $"\n{CsvFormat.HowToNameColumns}" : "")
                + string.Concat(leftOut)
        );
    }
}
