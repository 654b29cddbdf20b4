using Foostore.Exchange;
using Foostore.Exchange.Csv;
using Foostore.Exchange.Cxf;
using Foostore.Exchange.Own;
using Foostore.Exchange.Pass;
using Foostore.Files;

namespace Foostore.Cli.Commands.Exchange;

internal static class ExportToCommand
{
    public static Verb Build(Session session) =>
        new(
            "export-to",
            "Export every entry, for another tool or as a backup",
            "foostore export-to kdbx passwords.kdbx\nfoostore export-to json backup.json"
        )
        {
            Kdbx(session),
            Json(session),
            Csv(session),
            Pass(session),
            Cxf(session),
        };

    private static Verb Kdbx(Session session)
    {
        var path = Parameters.Required("PATH", "A new database, or one to add to");
        var passFile = FilePassword.Option();
        var keyFile = KdbxExport.KeyFileOption();
        var force = Parameters.Force("Not needed: a changed entry keeps its earlier values in its history");
        return new Verb(
            "kdbx",
            "A KeePass database; all else in an existing one is kept",
            "foostore export-to kdbx passwords.kdbx"
        )
        {
            path,
            passFile,
            keyFile,
            force,
        }.Reports(parsed =>
            KdbxExport.Run(
                session,
                parsed.GetValue(path)!,
                parsed.GetValue(passFile),
                parsed.GetValue(keyFile),
                dryRun: false
            )
        );
    }

    private static Verb Json(Session session)
    {
        var path = Parameters.Required("PATH", "The file to write");
        var force = Parameters.Force();
        return new Verb(
            "json",
            "Plaintext JSON, which import-from reads back with nothing lost",
            "foostore export-to json backup.json"
        )
        {
            path,
            force,
        }.Reports(parsed =>
            WritePlaintext(session, parsed.GetValue(path)!, parsed.GetValue(force), OwnJsonWriter.Write)
        );
    }

    private static Verb Cxf(Session session)
    {
        var path = Parameters.Required("PATH", "The file to write");
        var force = Parameters.Force();
        return new Verb(
            "cxf",
            "The text entries and passkeys in FIDO's Credential Exchange Format, as plaintext",
            "foostore export-to cxf credentials.json"
        )
        {
            path,
            force,
        }.Reports(parsed => WritePlaintext(session, parsed.GetValue(path)!, parsed.GetValue(force), CxfExporter.Write));
    }

    private static Verb Csv(Session session)
    {
        var path = Parameters.Required("PATH", "The file to write");
        var spreadsheet = Parameters.Flag(
            "--spreadsheet",
            "Put an apostrophe before cells that a spreadsheet would run as formulas"
        );
        var force = Parameters.Force();
        return new Verb("csv", "A plaintext table of the text entries", "foostore export-to csv passwords.csv")
        {
            path,
            spreadsheet,
            force,
        }.Reports(parsed =>
        {
            var exporter = new CsvExporter(parsed.GetValue(spreadsheet));
            var outcome = WritePlaintext(session, parsed.GetValue(path)!, parsed.GetValue(force), exporter.Write);
            if (exporter.WithFormulas.Count > 0)
            {
                session.Messages.Warn(
                    (
                        parsed.GetValue(spreadsheet)
                            ? "An apostrophe was put before cells that look like formulas, "
                                + "so import this file into no other program. It changed"
                            : "A spreadsheet would run some cells as formulas. "
                                + "To open the file in one, export it with --spreadsheet. They are in"
                    )
                        + $" {ExchangeReport.Entries(exporter.WithFormulas.Count)}:"
                        + ExchangeReport.Named(exporter.WithFormulas)
                );
            }

            return outcome;
        });
    }

    private static Verb Pass(Session session)
    {
        var path = Parameters.Required("PATH", "A folder that 'pass init' has set up");
        var force = Parameters.Force();
        return new Verb("pass", "A store of pass, encrypted with gpg", "foostore export-to pass ~/.password-store")
        {
            path,
            force,
        }.Reports(parsed =>
        {
            var folder = ExportTarget.Resolve(session, parsed.GetValue(path)!, FileKind.Folder);
            var exporter = new PassExporter(folder);
            return ExportTarget.Export(session, export =>
                $"Wrote {ExchangeReport.Entries(exporter.Write(export, parsed.GetValue(force)))} to {folder}."
            );
        });
    }

    private static Failure? WritePlaintext(
        Session session,
        string typed,
        bool force,
        Func<StoreExport, Stream, int> write
    )
    {
        var path = ExportTarget.Resolve(session, typed, FileKind.Regular);
        if (!force && File.Exists(path))
        {
            throw FoostoreException.Refused(
                $"'{typed}' already exists. Add --force to overwrite it, or give another path."
            );
        }

        var outcome = ExportTarget.Export(session, export =>
        {
            using var file = new OutputFile(path);
            var count = write(export, file);
            file.Commit(force);
            return $"Wrote {ExchangeReport.Entries(count)} to {path}.";
        });
        session.Messages.Warn(
            $"{path} is plaintext: whoever reads it has every secret. Shred it once it has done its job."
        );
        return outcome;
    }
}
