using System.Buffers;

namespace Foostore.Cli.Configuration;

/// <summary>Decides which configuration file and which defaults apply.</summary>
internal static class SettingsLoader
{
    private static readonly SearchValues<char> ForbiddenInStoreNames = SearchValues.Create("/\\:*?\"<>|");

    public static Settings Load(string? storeName, Action<string> warn)
    {
        var settings = LoadDefaultStore(warn);
        if (storeName is null)
        {
            return settings;
        }

        if (storeName.Length is 0 or > 64 || storeName[0] is '.' or '-' || storeName.AsSpan().ContainsAny(ForbiddenInStoreNames) || storeName.Any(char.IsControl))
        {
            throw FoostoreException.Refused($"'{storeName}' cannot name a store. Use up to 64 letters, digits, spaces, '-' or '_'.");
        }

        var folder = NamedStoreFolder(storeName);
        return settings with
        {
            StoreName = storeName,
            DataDir = Path.Combine(folder, "store"),
            KeyFile = Path.Combine(folder, "classic.key"),
            IdentityFile = Path.Combine(folder, "identity.age"),
            SyncRepos = null,
        };
    }

    /// <summary>Holds everything that belongs to a named store: its repository and its key.</summary>
    public static string NamedStoreFolder(string storeName) => Path.GetFullPath(Path.Combine(UserFolders.Data, "foostore", "stores", storeName));

    private static Settings LoadDefaultStore(Action<string> warn)
    {
        var home = UserFolders.Home;
        var chosenFile = UserFolders.Variable("FOOSTORE_CONFIG");
        var ours = new Settings
        {
            Home = home,
            ConfigFile = Path.GetFullPath(chosenFile is null ? Path.Combine(UserFolders.Config, "foostore.json") : UserFolders.Expand(chosenFile)),
            DataDir = Path.GetFullPath("git/foostoredb", home),
            ExportDir = Path.GetFullPath(".foostore-export", home),
            KeyFile = Path.GetFullPath(".foostore.key", home),
            IdentityFile = Path.GetFullPath(".config/foostore/identity.age", home),
        };
        if (Path.Exists(ours.ConfigFile))
        {
            return SettingsFile.Read(ours.ConfigFile, WithExistingStore(ours), warn);
        }

        if (chosenFile is not null)
        {
            throw FoostoreException.Failed($"FOOSTORE_CONFIG names '{ours.ConfigFile}', which does not exist. Create it, or unset the variable.");
        }

        // Go foostore looks here whatever XDG_CONFIG_HOME says.
        if (Path.GetFullPath(".config/foostore.json", home) is var fixedFile && Path.Exists(fixedFile))
        {
            return SettingsFile.Read(fixedFile, WithExistingStore(ours) with { ConfigFile = fixedFile }, warn);
        }

        var geheim = ours with
        {
            DataDir = Path.GetFullPath("git/geheimlager", home),
            ExportDir = Path.GetFullPath(".geheimlagerexport", home),
            KeyFile = Path.GetFullPath(".geheimlager.key", home),
        };
        if (Path.GetFullPath(".config/geheim.json", home) is var geheimFile && Path.Exists(geheimFile))
        {
            return SettingsFile.Read(geheimFile, geheim, warn);
        }

        ours = WithExistingStore(ours);
        return !Directory.Exists(ours.DataDir) && Directory.Exists(geheim.DataDir) ? geheim : ours;
    }

    /// <summary>Go foostore has used two default folders.</summary>
    private static Settings WithExistingStore(Settings settings) =>
        !Directory.Exists(settings.DataDir) && Path.GetFullPath("git/foostore-data", settings.Home) is var other && Directory.Exists(other)
            ? settings with { DataDir = other }
            : settings;
}
