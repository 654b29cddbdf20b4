using System.CommandLine;
using Foostore.Exchange.Kdbx;
using Foostore.Files;

namespace Foostore.Cli.Commands.Exchange;

/// <summary>What <c>export-to kdbx</c> and <c>migrate-kdbx</c> both do.</summary>
internal static class KdbxExport
{
    public static Option<string?> KeyFileOption() => Parameters.Value("--key-file", "FILE", "The database's key file");

    public static Failure? Run(Session session, string typed, string? passFile, string? keyFile, bool dryRun)
    {
        var path = ExportTarget.Resolve(session, typed, FileKind.Regular);
        var kind = File.Exists(path) ? "" : "the new database ";

        // A locked or missing store should show before a password is typed twice.
        _ = session.Store;
        var exporter = new KdbxExporter(path, exists =>
            Keys(
                session,
                $"'{typed}'",
                passFile,
                keyFile is null ? null : Parameters.LocalPath(keyFile),
                exists,
                dryRun
            )
        );
        return ExportTarget.Export(session, export =>
        {
            var outcomes = exporter.Merge(export);
            var changes = outcomes.FindAll(item => item.Outcome != MergeOutcome.Unchanged);
            if (dryRun)
            {
                changes.ForEach(change =>
                    session.Output.Line($"{(change.Outcome == MergeOutcome.Added ? "add" : "update")} {change.Name}")
                );
            }
            else if (changes.Count > 0 || !File.Exists(path))
            {
                exporter.Save();
            }

            var counts = outcomes.ToLookup(item => item.Outcome, item => item.Name);
            var updated = counts[MergeOutcome.Updated].ToList();
            return $"{(dryRun ? "Would write" : "Wrote")} {ExchangeReport.Entries(changes.Count)} to {kind}{path}; "
                + $"{counts[MergeOutcome.Unchanged].Count():N0} already there."
                + (
                    updated.Count == 0 || dryRun
                        ? ""
                        : $" Updated, with the earlier values kept in their history ({updated.Count:N0}):"
                            + ExchangeReport.Named(updated)
                );
        });
    }

    private static IReadOnlyList<KdbxKey> Keys(
        Session session,
        string what,
        string? passFile,
        string? keyFile,
        bool exists,
        bool dryRun
    ) =>
        exists
            ? KdbxKey.Candidates(() => FilePassword.Existing(session, passFile, what), keyFile)
            :
            [
                new KdbxKey(
                    dryRun ? null : FilePassword.New(session, passFile, what),
                    keyFile is null ? null : KeePassKeyFile.Read(keyFile)
                ),
            ];
}
