namespace Foostore.Cli.Commands.Exchange;

internal static class MigrateKdbxCommand
{
    private const string UsualDatabase = "~/Documents/Keepass/master";
    private const string UsualPassFile = "~/.master.pass";

    public static Verb Build(Session session)
    {
        var database = Parameters.Value("--db", "FILE", $"The database; by default {UsualDatabase}");
        var passFile = FilePassword.Option();
        passFile.Description += $"; by default {UsualPassFile}";
        var keyFile = KdbxExport.KeyFileOption();
        var binaryOut = Parameters.Value(
            "--binary-out",
            "DIR",
            "Accepted and unused: binary entries become attachments"
        );
        var dryRun = Parameters.Flag("--dry-run", "Print what would be added and updated, and write nothing");
        return new Verb(
            "migrate-kdbx",
            "Write every entry into a KeePass database, keeping all else in it",
            "foostore migrate-kdbx --db passwords.kdbx --dry-run"
        )
        {
            database,
            passFile,
            keyFile,
            binaryOut,
            dryRun,
        }.Reports(parsed =>
            KdbxExport.Run(
                session,
                parsed.GetValue(database) ?? UsualDatabase,
                parsed.GetValue(passFile)
                    ?? (
                        session.Secrets.FilePassword is null && File.Exists(Parameters.LocalPath(UsualPassFile))
                            ? UsualPassFile
                            : null
                    ),
                parsed.GetValue(keyFile),
                parsed.GetValue(dryRun)
            )
        );
    }
}
