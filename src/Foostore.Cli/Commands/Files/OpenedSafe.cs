using Foostore.Cli.Configuration;
using Foostore.Cli.Desktop;
using Foostore.Cli.Unlocking;
using Foostore.Files;
using Foostore.Keys;
using Foostore.Safes;

namespace Foostore.Cli.Commands.Files;

/// <summary>The safe of one command, with its key: a safe of its own, or else the store.</summary>
internal sealed class OpenedSafe : IDisposable
{
    private readonly Session session;
    private readonly SafeFolder? folder;
    private readonly SafeKey? key;

    public OpenedSafe(Session session, SafeFolder? folder)
    {
        (this.session, this.folder) = (session, folder);
        if (folder is null)
        {
            var store = session.Store;
            var device = DevicePaths([store.Root, .. PluginsOfKey()]);
            Safe = new Safe(new StoreShelf(store), device, SafeLedger.OfStore(store.Root), Shred);
            return;
        }

        key = new SafeKey(session.Settings, folder, session, session.Secrets);
        var paths = new FolderPaths(folder, DevicePaths());
        Safe = new Safe(FolderShelf.Of(folder, paths, key.Unlocker.Key), paths, SafeLedger.Of(folder), Shred);
    }

    public Safe Safe { get; }

    /// <param name="others">What else the store needs, besides what the settings name.</param>
    public static SafePaths DevicePaths(params string[] others)
    {
        var settings = SettingsLoader.Load(storeName: null, warn: _ => { });
        string[] own =
        [
            .. others,
            settings.DataDir,
            settings.KeyFile,
            settings.IdentityFile,
            settings.ConfigFile,
            Path.Combine(settings.Home, ".config", "foostore"),
            SettingsLoader.NamedStoreFolder(""),
            SafeKey.AgentsFolder,
        ];
        return new SafePaths(settings.Home, own);
    }

    /// <summary>Opening writes too: it notes what was opened. A store takes its own lock.</summary>
    public IDisposable? BeginWriting()
    {
        if (folder is not null)
        {
            return folder.Lock();
        }

        Ownership.Require(session.Store.Root);
        return null;
    }

    public void Dispose() => key?.Dispose();

    private static void Shred(string path) => Shredder.Shred(path);

    /// <summary>A plugin that was closed into the store would be needed to open it again.</summary>
    private IEnumerable<string> PluginsOfKey() =>
        !session.Access.StagesWrites && session.Access.Unlocker.HasKeyFile
            ? KeyFile
                .Read(session.Settings.IdentityFile)
                .Plugins()
                .Select(name => Executables.Find(name))
                .OfType<string>()
            : [];
}
