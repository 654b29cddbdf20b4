using Foostore.Cli.Desktop;
using Foostore.Stores;

namespace Foostore.Cli.Commands.Desktop;

internal static class ExportCommand
{
    public static Verb ByBaseName(Session session) =>
        Build(
            session,
            new Verb(
                "export",
                "Decrypt each match into export_dir, under its base name",
                "foostore export passport.pdf"
            ),
            keepFolders: false
        );

    public static Verb ByPath(Session session) =>
        Build(
            session,
            new Verb("pathexport", "Decrypt each match into export_dir, with its folders", "foostore pathexport ^tax/"),
            keepFolders: true
        );

    private static Verb Build(Session session, Verb verb, bool keepFolders)
    {
        var term = Parameters.Term();
        var force = Parameters.Force("Overwrite a file from an earlier export");
        verb.Add(term);
        verb.Add(force);
        return verb.Reports(parsed =>
        {
            var folder = ExportFolder.ForWriting(session.Settings);
            var entries = Selection.All(session, parsed.GetValue(term));
            var exporter = new Exporter(session.Store, folder, Platform.Current.Kind);
            Failure? failure = null;
            foreach (var (entry, path) in exporter.Plan(entries, keepFolders))
            {
                session.Output.Line(entry.ListingLine);
                session.Store.WarnIfInConflict(entry, session.Messages.Warn);
                try
                {
                    exporter.Write(entry, path, parsed.GetValue(force));
                    session.Messages.Status($"Exported to {path}");
                }
                catch (FoostoreException error) when (error.Failure is Failure.Refused or Failure.Damaged)
                {
                    session.Messages.Warn(error.Message);
                    failure = failure is Failure.Damaged ? failure : error.Failure;
                }
            }

            return failure;
        });
    }
}
