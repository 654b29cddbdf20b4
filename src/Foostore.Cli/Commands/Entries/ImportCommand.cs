using Foostore.Stores;

namespace Foostore.Cli.Commands.Entries;

internal static class ImportCommand
{
    private const string ForceWord = "force";

    public static Verb Build(Session session)
    {
        var file = Parameters.Required("FILE", "The file to store");
        var destination = Parameters.Optional(
            "DEST",
            "A folder, or the whole name if it has a dot; without it, the file's own path"
        );
        var forceWord = Parameters.Optional(ForceWord, "The word 'force', as --force");
        var force = Parameters.Force();
        return new Verb("import", "Store a file", "foostore import passport.pdf documents")
        {
            file,
            destination,
            forceWord,
            force,
        }.Runs(parsed =>
        {
            var path = Parameters.LocalPath(parsed.GetRequiredValue(file));
            if (parsed.GetValue(forceWord) is not (null or ForceWord))
            {
                throw FoostoreException.Refused(
                    "The word after DEST can only be 'force'. To store several files, use 'import_r'."
                );
            }

            if (Directory.Exists(path))
            {
                throw FoostoreException.Refused($"'{path}' is a folder. 'foostore import_r' stores a tree.");
            }

            // The word may stand in place of DEST too. A folder of that name is written 'force/'.
            var isWordAlone = parsed.GetValue(destination) == ForceWord && parsed.GetValue(forceWord) is null;
            var target = isWordAlone ? null : parsed.GetValue(destination);
            FlagWords.RefuseAsFolder(session, parsed, target);
            if (target is null or "" or ".")
            {
                FlagWords.RefuseAsName(session, parsed, parsed.GetValue(file));
            }

            using var content = File.OpenRead(path);
            var store = session.StoreForWriting;
            var name = target switch
            {
                null or "" => NewNames.FromPath(store, path),
                var whole when whole.Contains('.') && whole is not ("." or [.., '/']) => store.CanonicalName(whole),
                var folder => store.CanonicalName(
                    NewNames.Below(folder == "." ? null : folder, NewNames.FromPath(store, Path.GetFileName(path)))
                ),
            };
            using var batch = store.BeginWrite();
            NewNames.Require(
                store,
                name,
                parsed.GetValue(force) || isWordAlone || parsed.GetValue(forceWord) is not null
            );
            store.RefuseUnaskedSharing([name], target, "Give a folder as DEST");
            batch.Put(name, content);
            batch.Commit();
            session.Messages.Status($"Stored '{path}' as '{name}'.");
        });
    }
}
