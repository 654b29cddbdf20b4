using Foostore.Cli.Terminals;
using Foostore.Files;

namespace Foostore.Cli.Commands.Entries;

internal static class ImportTreeCommand
{
    public static Verb Build(Session session)
    {
        var folder = Parameters.Required("DIR", "The folder to store, with all below it");
        var destination = Parameters.Optional("DEST", "The folder in the store to put it under");
        var force = Parameters.Force();
        return new Verb("import_r", "Store a tree of files, all or nothing", "foostore import_r ~/papers documents") { folder, destination, force }.Runs(parsed =>
        {
            var root = Path.TrimEndingDirectorySeparator(Path.GetFullPath(Parameters.LocalPath(parsed.GetRequiredValue(folder))));
            if (!Directory.Exists(root))
            {
                throw File.Exists(root) ? FoostoreException.Refused($"'{root}' is a file. 'foostore import' stores one.") : FoostoreException.Failed($"There is no folder '{root}'. Check the path.");
            }

            FlagWords.RefuseAsFolder(session, parsed, parsed.GetValue(destination));
            var store = session.StoreForWriting;
            var paths = FileTree.RegularFiles(root, store.Root, skipped => session.Messages.Warn($"Skipped {skipped}."));
            using var batch = store.BeginWrite();
            var names = Work.Map(paths, path =>
            {
                var name = store.CanonicalName(NewNames.Below(parsed.GetValue(destination), NewNames.FromPath(store, path)));
                NewNames.Require(store, name, parsed.GetValue(force));
                return name;
            });
            if (names.CountBy(name => name).FirstOrDefault(name => name.Value > 1).Key is { } shared)
            {
                throw FoostoreException.Refused($"Two files would both be named '{shared}'. Rename one; nothing was stored.");
            }

            using (var progress = new Progress(session.Messages, "Storing", paths.Count))
            {
                Work.ForEach(paths.Count, index =>
                {
                    using var content = SmallFiles.TryOpen(Path.Join(root, paths[index])) ?? throw new FileNotFoundException($"'{paths[index]}' is gone.");
                    batch.Put(names[index], content);
                    progress.Step();
                });
                batch.Commit();
            }

            session.Messages.Status($"Stored {Plural.Of(paths.Count, "file")}.");
        });
    }
}
