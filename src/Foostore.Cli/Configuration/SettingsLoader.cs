using System.Buffers;

namespace Foostore.Cli.Configuration;

/// <summary>Decides which configuration file and which defaults apply.</summary>
internal static class SettingsLoader
{
    private const string IdentityName = "identity.age";

    private const string RepositoryName = "store";

    private static readonly SearchValues<char> ForbiddenInStoreNames = SearchValues.Create("/\\:*?\"<>|");

    private static string NamedStores => Path.GetFullPath(Path.Combine(UserFolders.Data, "foostore", "stores"));

    public static Settings Load(string? storeName, Action<string> warn)
    {
        var settings = LoadDefaultStore(warn);
        if (storeName is null)
        {
            return settings;
        }

        if (
            storeName.Length is 0 or > 64
            || storeName[0] is '.' or '-'
            || storeName.AsSpan().ContainsAny(ForbiddenInStoreNames)
            || storeName.Any(char.IsControl)
        )
        {
            throw FoostoreException.Refused(
                $"'{storeName}' cannot name a store. Use up to 64 letters, digits, spaces, '-' or '_'."
            );
        }

        var folder = NamedStoreFolder(storeName);
        return settings with
        {
            StoreName = storeName,
            DataDir = Path.Combine(folder, RepositoryName),
            KeyFile = Path.Combine(folder, "classic.key"),
            IdentityFile = Path.Combine(folder, IdentityName),
            SyncRepos = null,
        };
    }

    /// <summary>Holds everything that belongs to a named store: its repository and its key.</summary>
    public static string NamedStoreFolder(string storeName) => Path.GetFullPath(Path.Combine(NamedStores, storeName));

    /// <summary>Where each named store has its identity file, or had it.</summary>
    public static IEnumerable<string> NamedIdentityFiles()
    {
        var folders = Directory.Exists(NamedStores) ? Directory.GetDirectories(NamedStores) : [];
        return folders.Select(folder => Path.Combine(folder, IdentityName));
    }

    /// <summary>The repository of the named store that has this identity file.</summary>
    public static string NamedStoreBeside(string identityFile) =>
        Path.Combine(Path.GetDirectoryName(identityFile)!, RepositoryName);

    private static Settings LoadDefaultStore(Action<string> warn)
    {
        var home = UserFolders.Home;
        var chosenFile = UserFolders.Variable("FOOSTORE_CONFIG");
        var ours = new Settings
        {
            Home = home,
            ConfigFile = Path.GetFullPath(
                chosenFile is null ? Path.Combine(UserFolders.Config, "foostore.json") : UserFolders.Expand(chosenFile)
            ),
            DataDir = Path.GetFullPath("git/foostoredb", home),
            ExportDir = Path.GetFullPath(".foostore-export", home),
            KeyFile = Path.GetFullPath(".foostore.key", home),
            IdentityFile = Path.GetFullPath(".config/foostore/identity.age", home),
        };
        if (chosenFile is not null && !Path.Exists(ours.ConfigFile))
        {
            throw FoostoreException.Failed(
                $"FOOSTORE_CONFIG names '{ours.ConfigFile}', which does not exist. Create it, or unset the variable."
            );
        }

        // Go foostore looks here whatever XDG_CONFIG_HOME says.
        var fixedFile = Path.GetFullPath(".config/foostore.json", home);
        var ownFile = Array.Find([ours.ConfigFile, fixedFile], Path.Exists);
        ours = WithExistingStore(ours);
        return ownFile is null ? WithoutOwnFile(ours, warn) : WithOwnFile(ours with { ConfigFile = ownFile }, warn);
    }

    private static Settings WithOwnFile(Settings defaults, Action<string> warn)
    {
        var (own, namesStore) = Read(defaults.ConfigFile, defaults, warn);
        if (namesStore || IsInUse(own))
        {
            return own;
        }

        var geheim = Geheims(defaults, warn).Settings;
        return HoldsAnything(geheim.DataDir) ? Read(defaults.ConfigFile, geheim, _ => { }).Settings : own;
    }

    private static Settings WithoutOwnFile(Settings ours, Action<string> warn)
    {
        var (geheim, namesStore) = Geheims(ours, warn);
        if (geheim.SourceFile is null)
        {
            return !IsInUse(ours) && Directory.Exists(geheim.DataDir) ? geheim : ours;
        }

        // Go foostore ignores geheim.rb's file, so a store of its own does not go by that file's key or cipher.
        return namesStore || IsInUse(geheim) || !HoldsAnything(ours.DataDir) ? geheim : ours;
    }

    private static (Settings Settings, bool NamesStore) Geheims(Settings ours, Action<string> warn)
    {
        var defaults = ours with
        {
            IsGeheims = true,
            DataDir = Path.GetFullPath("git/geheimlager", ours.Home),
            ExportDir = Path.GetFullPath(".geheimlagerexport", ours.Home),
            KeyFile = Path.GetFullPath(".geheimlager.key", ours.Home),
        };
        var file = Path.GetFullPath(".config/geheim.json", ours.Home);
        return Path.Exists(file) ? Read(file, defaults, warn) : (defaults, false);
    }

    private static (Settings Settings, bool NamesStore) Read(string file, Settings defaults, Action<string> warn)
    {
        var read = SettingsFile.Read(file, defaults with { DataDir = "" }, warn);
        return read.DataDir.Length > 0 ? (read, true) : (read with { DataDir = defaults.DataDir }, false);
    }

    /// <summary>Go foostore has used two default folders.</summary>
    private static Settings WithExistingStore(Settings settings)
    {
        var other = Path.GetFullPath("git/foostore-data", settings.Home);
        var isOther =
            Directory.Exists(other)
            && (!Directory.Exists(settings.DataDir) || (HoldsAnything(other) && !HoldsAnything(settings.DataDir)));
        return isOther ? settings with { DataDir = other } : settings;
    }

    /// <summary>An empty folder is a store only beside its key.</summary>
    private static bool IsInUse(Settings settings) =>
        Path.Exists(Path.Combine(settings.DataDir, ".git"))
        || (Directory.Exists(settings.DataDir) && File.Exists(settings.KeyFile))
        || HoldsAnything(settings.DataDir);

    private static bool HoldsAnything(string folder) =>
        Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any();
}
