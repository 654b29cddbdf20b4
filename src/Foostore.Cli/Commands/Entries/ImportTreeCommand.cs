using Foostore.Cli.Terminals;
using Foostore.Files;
using Foostore.Stores;

namespace Foostore.Cli.Commands.Entries;

internal static class ImportTreeCommand
{
    public static Verb Build(Session session)
    {
        var folder = Parameters.Required("DIR", "The folder to store, with all below it");
        var destination = Parameters.Optional("DEST", "The folder in the store to put it under");
        var force = Parameters.Force();
        return new Verb("import_r", "Store a tree of files, all or nothing", "foostore import_r ~/papers documents")
        {
            folder,
            destination,
            force,
        }.Runs(parsed =>
        {
            var root = Path.TrimEndingDirectorySeparator(
                Path.GetFullPath(Parameters.LocalPath(parsed.GetRequiredValue(folder)))
            );
            if (!Directory.Exists(root))
            {
                throw File.Exists(root)
                    ? FoostoreException.Refused($"'{root}' is a file. 'foostore import' stores one.")
                    : FoostoreException.Failed($"There is no folder '{root}'. Check the path.");
            }

            FlagWords.RefuseAsFolder(session, parsed, parsed.GetValue(destination));
            var store = session.StoreForWriting;
            var paths = FileTree.RegularFiles(root, store.Root, skipped =>
                session.Messages.Warn($"Skipped {skipped}.")
            );
            using var batch = store.BeginWrite();
            var names = Work.Map(paths, path =>
                store.CanonicalName(NewNames.Below(parsed.GetValue(destination), NewNames.FromPath(store, path)))
            );
            if (names.CountBy(name => name).FirstOrDefault(name => name.Value > 1).Key is { } shared)
            {
                throw FoostoreException.Refused(
                    $"Two files would both be named '{shared}'. Rename one; nothing was stored."
                );
            }

            var all = Enumerable.Range(0, paths.Count).ToList();
            var isStored = Work.Map(all, index =>
                !parsed.GetValue(force) && IsStored(store, names[index], root, paths[index])
            );
            var wanted = all.FindAll(index => !isStored[index]);
            var newNames = wanted.ConvertAll(index => names[index]);
            store.RefuseUnaskedSharing(newNames, parsed.GetValue(destination), "Give a folder as DEST");
            using (var progress = new Progress(session.Messages, "Storing", wanted.Count))
            {
                Work.ForEach(wanted, index =>
                {
                    using var content = Open(root, paths[index]);
                    batch.Put(names[index], content);
                    progress.Step();
                });
                batch.Commit();
            }

            var others = wanted.Count < paths.Count ? $"; {paths.Count - wanted.Count:N0} already there" : "";
            session.Messages.Status($"Stored {Plural.Of(wanted.Count, "file")}{others}.");
        });
    }

    /// <summary>Whether the store has this very file. Refuses if it has something else under the name.</summary>
    private static bool IsStored(IStore store, string name, string root, string path)
    {
        if (store.Find(name) is not { } entry)
        {
            return false;
        }

        using var stored = store.Open(entry);
        using var file = Open(root, path);
        return stored.Stream.HasSameBytesAs(file)
            ? true
            : throw FoostoreException.Refused(
                $"'{name}' already exists, with other content, so nothing was stored. Add --force to overwrite it."
            );
    }

    private static FileStream Open(string root, string path) =>
        SmallFiles.TryOpen(Path.Join(root, path)) ?? throw new FileNotFoundException($"'{path}' is gone.");
}
