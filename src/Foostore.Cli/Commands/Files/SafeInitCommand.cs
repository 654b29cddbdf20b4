using Foostore.Age.Keys;
using Foostore.Cli.Commands.Stores;
using Foostore.Cli.Unlocking;
using Foostore.Files;
using Foostore.Keys;
using Foostore.Safes;

namespace Foostore.Cli.Commands.Files;

internal static class SafeInitCommand
{
    public static Verb Build(Session session)
    {
        var place = Parameters.Required("DIR", "The folder; it is made if it is missing, and may hold files");
        var inPlace = Parameters.Flag("--in-place", "Close a.txt to a.txt.age beside it, so names stay visible");
        var key = new NewKeyOptions();
        return new Verb(
            "init",
            "Make a folder a safe of its own, with its own key and PIN, that opens wherever it is moved",
            "foostore safe init /media/stick/papers\nfoostore safe init ~/notes --in-place"
        )
        {
            place,
            inPlace,
            key.Type,
        }.Runs(parsed =>
        {
            var folder = new SafeFolder(FileStatus.RealPath(Parameters.LocalPath(parsed.GetRequiredValue(place))));
            if (Obstacle(session, folder) is { } obstacle)
            {
                throw FoostoreException.Refused($"{folder.Root} cannot be made a safe: {obstacle}.");
            }

            Ownership.Require(folder.Root);
            var pin = SafeKey.ChoosePin(session, session.Secrets.NewPin ?? session.Secrets.Pin, "PIN");
            using var fresh = DeviceKey.Generate(key.Kind(parsed) ?? KeyKind.Hybrid);
            folder.Create(parsed.GetValue(inPlace), path =>
                KeyFile.Write(path, fresh, pin, session.Settings.KdfWorkFactor, overwrite: false)
            );
            Announce(session, folder);
        });
    }

    private static string? Obstacle(Session session, SafeFolder folder)
    {
        if (File.Exists(folder.Root))
        {
            return "it is a file";
        }

        if (OpenedSafe.DevicePaths().IsOwn(folder.Root))
        {
            return "it belongs to foostore";
        }

        var home = session.Settings.Home;
        if (SafeFolder.Around(folder.Root).FirstOrDefault(safe => safe.WhyUnfit(home) is null) is { } around)
        {
            return around == folder ? "it is one already" : $"it lies in the safe in {around.Root}";
        }

        return folder.WhyUnfit(home) is { } why ? $"{why}. Name a folder in it" : null;
    }

    private static void Announce(Session session, SafeFolder folder)
    {
        session.Messages.Status(
            $"Made {(folder.IsInPlace ? "an in-place" : "a portable")} safe in {folder.Root}. "
                + "'foostore safe close PATH' closes files in it."
        );
        session.Messages.Status(
            $"Move and back up the whole folder: nothing opens without its hidden {SafeFolder.HiddenName} and the PIN."
        );
        if (IsInWorkTree(folder.Root))
        {
            session.Messages.Warn(
                $"It is in a git work tree. Commit {SafeFolder.HiddenName}, or 'git clean' will delete it; "
                    + "and have git ignore the open files, or they stay readable in its history."
            );
        }
    }

    private static bool IsInWorkTree(string? folder) =>
        folder is not null
        && (Path.Exists(Path.Combine(folder, ".git")) || IsInWorkTree(Path.GetDirectoryName(folder)));
}
