using Foostore.Cli.Terminals;
using Foostore.Exchange;
using Foostore.Exchange.Importing;
using Foostore.Exchange.Sources;
using Foostore.Stores;
using Foostore.Stores.Classic;

namespace Foostore.Cli.Commands.Exchange;

internal static class ImportFromCommand
{
    public static Verb Build(Session session)
    {
        var path = Parameters.Required("PATH", "The other tool's file or folder, or secret-service");
        var format = Parameters.Value("--format", "F", "Insist on a format, such as kdbx, bitwarden, pass or csv");
        var into = Parameters.Value("--into", "FOLDER", "Put everything below this folder");
        var keyFile = Parameters.Value(
            "--key-file",
            "FILE",
            "The key file of a KeePass database, a passage store or a classic store"
        );
        var name = Parameters.Value("--name", "N", "Which Sia safe or SafeDb book");
        var table = new ColumnFlags();
        var passFile = FilePassword.Option();
        var dryRun = Parameters.Flag("--dry-run", "Print the names that would be added, and write nothing");
        var json = Parameters.Json();
        return new Verb(
            "import-from",
            "Import another tool's store or export, as one commit",
            "foostore import-from passwords.kdbx\nfoostore import-from 'Chrome Passwords.csv' --into web --dry-run"
        )
        {
            path,
            format,
            into,
            keyFile,
            name,
            table.Names,
            table.Header,
            table.NoHeader,
            passFile,
            dryRun,
            json,
        }.Reports(parsed =>
        {
            FlagWords.RefuseAsFolder(session, parsed, parsed.GetValue(into));
            if (RunningKeyring.IsMeant(parsed.GetValue(path)!))
            {
                var hasFileOptions = new[] { format, into, keyFile, name, passFile, table.Names }.Any(o =>
                    parsed.GetValue(o) is not null
                );
                var keyring = RunningKeyring.Take(session, hasFileOptions, parsed.GetValue(dryRun));
                return Finish(RunningKeyring.Word, keyring.Title, keyring.Records, keyring.Omissions, file: null);
            }

            using var source = OpenSource(
                session,
                Parameters.LocalPath(parsed.GetValue(path)!),
                parsed.GetValue(passFile),
                parsed.GetValue(keyFile),
                parsed.GetValue(name),
                table.Read(parsed)
            );
            var (found, records) = Read(session, source, parsed.GetValue(format));
            return Finish(found.Name, found.Title, records, source.Omissions, source);

            Failure? Finish(
                string formatName,
                string title,
                List<ForeignRecord> records,
                IReadOnlyList<Omission> omissions,
                ImportSource? file
            )
            {
                var plan = Import(session, records, parsed.GetValue(into) ?? "", parsed.GetValue(dryRun));
                if (parsed.GetValue(json))
                {
                    PrintJson(session.Output, formatName, plan, omissions, file);
                }
                else if (parsed.GetValue(dryRun))
                {
                    plan.FindAll(item => item.Existing is null).ForEach(item => session.Output.Line(item.Name!));
                }

                Summarise(session, title, plan, parsed.GetValue(dryRun));
                ImportFindings.Print(session, file);
                return ExchangeReport.LeftOut(session, omissions);
            }
        });
    }

    private static ImportSource OpenSource(
        Session session,
        string path,
        string? passFile,
        string? keyFile,
        string? name,
        (string? Columns, bool? HasHeader) table
    )
    {
        var settings = session.Settings;

        // A pass file may be a pipe, which can be read only once.
        var given = FilePassword.Given(session, passFile);
        return new ImportSource(path, () => given ?? FilePassword.Existing(session, passFile: null, $"'{path}'"))
        {
            GivenPassword = given,
            KeyFile = keyFile is null ? null : Parameters.LocalPath(keyFile),
            Name = name,
            Columns = table.Columns,
            HasHeader = table.HasHeader,
            Home = settings.Home,
            Plugins = session.Access.Unlocker.Plugins,
            Classic = new ClassicOptions(settings.KeyFile, settings.KeyLength, settings.EncAlg, settings.AddToIv),
            Terminal = OperatingSystem.IsWindows() ? null : UnixTerminal.DevicePath,
        };
    }

    private static (IForeignFormat, List<ForeignRecord>) Read(Session session, ImportSource source, string? format)
    {
        var result = ForeignFormats.Read(source, format);
        foreach (var warning in source.Warnings)
        {
            session.Messages.Warn(warning);
        }

        return result;
    }

    private static List<ImportItem> Import(Session session, List<ForeignRecord> records, string folder, bool dryRun)
    {
        if (dryRun || records.Count == 0)
        {
            return new ImportPlanner(
                records.Count > 0 && session.Access.Format is StoreFormat.Classic or StoreFormat.Vault
                    ? session.Store
                    : null
            ).Plan(records, folder);
        }

        var store = session.StoreForWriting;
        using var progress = new Progress(
            session.Messages,
            "Importing",
            records.Sum(record => 1 + record.Attachments.Count)
        );
        return Importer.Run(store, records, folder, progress.Step);
    }

    private static void Summarise(Session session, string title, List<ImportItem> plan, bool dryRun)
    {
        var added = plan.FindAll(item => item.Existing is null);
        session.Messages.Status(
            $"{title}: {(dryRun ? "would import" : "imported")} {ExchangeReport.Entries(added.Count)}"
                + (added.Count < plan.Count ? $"; {plan.Count - added.Count:N0} already there." : ".")
        );
        if (added.FindAll(item => item.Name != item.Wanted) is [_, ..] numbered)
        {
            session.Messages.Status(
                $"Numbered, since the name was taken ({numbered.Count:N0}):"
                    + ExchangeReport.Named(numbered.Select(item => item.Name!))
            );
        }

        // These paths come from the imported file, and a later command writes to them.
        if (added.Select(item => item.Record.Info.Origin?.Path).OfType<string>().ToList() is [_, ..] origins)
        {
            session.Messages.Status(
                $"Closed files, which 'safe open' and 'safe empty' put at ({origins.Count:N0}):"
                    + ExchangeReport.Named(origins)
            );
        }
    }

    private static void PrintJson(
        Output output,
        string formatName,
        List<ImportItem> plan,
        IReadOnlyList<Omission> omissions,
        ImportSource? file
    ) =>
        output.Json(json =>
        {
            json.WriteStartObject();
            json.WriteString("format", formatName);
            foreach (var (member, isNew) in new[] { ("added", true), ("already_there", false) })
            {
                json.WriteStartArray(member);
                plan.FindAll(item => item.Existing is null == isNew).ForEach(item => json.WriteStringValue(item.Name));
                json.WriteEndArray();
            }

            json.WriteStartArray("left_out");
            foreach (var (reason, name) in omissions)
            {
                json.WriteStartObject();
                json.WriteString("reason", reason);
                json.WriteString("name", name);
                json.WriteEndObject();
            }

            json.WriteEndArray();
            ImportFindings.Write(json, file);
            json.WriteEndObject();
        });
}
