using Foostore.Cli.Desktop;
using Foostore.Cli.Terminals;

namespace Foostore.Cli.Commands.Desktop;

internal static class ShredCommand
{
    public static Verb Build(Session session) =>
        new Verb("shred", "Overwrite and remove everything in export_dir", "foostore shred").Runs(_ =>
        {
            var folder = ExportFolder.ForShredding(session.Settings);

            // The folder itself stays: it may be a mount point.
            var count = Shredder.ShredAll(
                Directory.Exists(folder) ? Directory.GetFileSystemEntries(folder) : [],
                Platform.Current
            );
            session.Messages.Status($"Shredded {Plural.Of(count, "file")} in {folder}.");
            foreach (var abandoned in EditFolder.Abandoned(Platform.Current))
            {
                Shredder.Shred(abandoned);
                session.Messages.Status($"Shredded {abandoned}, left by an earlier edit.");
            }
        });
}
