using Foostore.Cli.Configuration;
using Foostore.Files;

namespace Foostore.Cli.Desktop;

/// <summary>
/// Guards against an <c>export_dir</c> where plaintext would be committed, or where shredding would be a disaster.
/// </summary>
internal static class ExportFolder
{
    public static string ForWriting(Settings settings) =>
        IsWithin(settings.ExportDir, settings.DataDir)
            ? throw Unfit(settings, "lies in the store, where git could publish the plaintext")
            : settings.ExportDir;

    public static string ForShredding(Settings settings)
    {
        var folder = ForWriting(settings);
        if (new FileInfo(folder).LinkTarget is not null)
        {
            throw FoostoreException.Refused(
                $"export_dir, '{folder}', is a link, and shredding follows none. "
                    + $"Set it to '{FileStatus.RealPath(folder)}' if that is to be emptied."
            );
        }

        // A named store shares its export folder with the default one.
        var usual = settings.StoreName is null ? settings : SettingsLoader.Load(null, _ => { });
        var namedStores = Path.GetDirectoryName(SettingsLoader.NamedStoreFolder("any"))!;
        (string Path, string What)[] precious =
        [
            (usual.Home, "the home folder"),
            (usual.DataDir, "the store"),
            (usual.KeyFile, "a key"),
            (usual.IdentityFile, "a key"),
            (usual.ConfigFile, "the configuration"),
            (namedStores, "the named stores"),
        ];
        return precious.FirstOrDefault(item => IsWithin(item.Path, folder)).What is { } what
                ? throw Unfit(settings, $"is or holds {what}")
            : IsWithin(folder, usual.DataDir) || IsWithin(folder, namedStores)
                ? throw Unfit(settings, "lies in a store")
            : folder;
    }

    /// <summary>As written or with links resolved. Case is ignored, since some file systems do.</summary>
    private static bool IsWithin(string path, string folder) =>
        new[]
        {
            (Inner: path, Outer: folder),
            (Inner: FileStatus.RealPath(path), Outer: FileStatus.RealPath(folder)),
        }.Any(pair =>
            WithSeparator(pair.Inner).StartsWith(WithSeparator(pair.Outer), StringComparison.OrdinalIgnoreCase)
        );

    private static string WithSeparator(string path) =>
        Path.EndsInDirectorySeparator(path) ? path : path + Path.DirectorySeparatorChar;

    private static FoostoreException Unfit(Settings settings, string why) =>
        FoostoreException.Refused(
            $"export_dir, '{settings.ExportDir}', {why}. Nothing was touched. "
                + $"Set it to a folder of its own in {settings.ConfigFile}."
        );
}
