using Foostore.Age.Crypto;
using Foostore.Cli.Agent;
using Foostore.Cli.Background;
using Foostore.Cli.Configuration;
using Foostore.Cli.Terminals;
using Foostore.Files;
using Foostore.Git;
using Foostore.Stores;
using Foostore.Stores.Classic;
using Foostore.Stores.Sharing;
using Foostore.Stores.Transactions;
using Foostore.Stores.Vault;

namespace Foostore.Cli.Unlocking;

/// <summary>
/// Finds the configured store, and makes one on the first write. The only place that asks for its format.
/// </summary>
/// <param name="owner">For a shared folder, the access to the vault that it appears in, whose key opens it.</param>
internal sealed class StoreAccess(
    Settings settings,
    IUserChannels user,
    EnvironmentSecrets secrets,
    StoreAccess? owner = null
) : IOpenStore, IDisposable
{
    private readonly DateTime configuredAt = File.GetLastWriteTimeUtc(settings.ConfigFile);
    private readonly StoreWarnings warnings = new(settings, user.Messages);
    private readonly Dictionary<Mount, StoreAccess> folders = [];
    private IStore? store;
    private StoreTree? tree;

    /// <summary>True once the configuration has changed, as when another process has upgraded the store.</summary>
    public bool IsOutdated => File.GetLastWriteTimeUtc(settings.ConfigFile) != configuredAt;

    public Settings Settings => settings;

    public Unlocker Unlocker =>
        field ??= owner?.Unlocker ?? new Unlocker(settings, user, secrets) { OnAgentStarted = AutoSync.NoteUnlock };

    /// <summary>It hears of every write to the store that is opened here.</summary>
    public AutoSync AutoSync => field ??= new AutoSync(settings, user.Messages, this);

    /// <summary>Whether a new command would need the PIN. It asks no one.</summary>
    public LockState LockState => StagesWrites ? new LockState(LockKind.Classic) : Unlocker.VaultLockState;

    public string? FolderId { get; private init; }

    /// <summary>One for each shared folder. It needs no key.</summary>
    public IEnumerable<StoreAccess> Folders
    {
        get
        {
            using var repository =
                owner is null && store is not VaultStore ? Repository.TryOpen(settings.DataDir) : null;
            var own = repository ?? (store as VaultStore)?.Repository;
            return owner is null && own is not null ? Mount.AllIn(own).ConvertAll(Folder) : [];
        }
    }

    IStore? IOpenStore.Unlocked
    {
        get
        {
            if (owner is null)
            {
                return IsUnlocked ? store : null;
            }

            return owner.IsUnlocked ? TryOpenFolder() : null;
        }
    }

    IEnumerable<AutoSync> IOpenStore.FolderSyncs => Folders.Select(folder => folder.AutoSync);

    private bool IsUnlocked => store is VaultStore { IsUnlocked: true } or ClassicStore { IsUnlocked: true };

    private SharedPart? Part => owner?.Tree().Folders.FirstOrDefault(part => part.Root == settings.DataDir);

    /// <summary>
    /// An empty folder or repository beside a classic key is how the original programs' users start a store.
    /// </summary>
    public StoreFormat Format
    {
        get
        {
            var detected = StoreFormats.Detect(settings.DataDir);
            if (detected is not (StoreFormat.None or StoreFormat.EmptyRepository))
            {
                return detected;
            }

            var isClassicStart = Directory.Exists(settings.DataDir) && File.Exists(settings.KeyFile);
            return isClassicStart ? StoreFormat.Classic : StoreFormat.None;
        }
    }

    /// <summary>The original programs know no fields, so a classic store's entries are plain lines.</summary>
    public bool PrefersFields => Format != StoreFormat.Classic;

    public bool Exists => Format != StoreFormat.None;

    /// <summary>Whether two entries can have one name.</summary>
    public bool AllowsNamesakes => Format == StoreFormat.Classic;

    /// <summary>Whether a write waits for a later commit.</summary>
    public bool StagesWrites => owner is null && store is not VaultStore && Format == StoreFormat.Classic;

    /// <summary>The entries as every command sees them: of a vault, with its shared folders.</summary>
    public IStore Open()
    {
        if (owner is not null)
        {
            return Part ?? throw FoostoreException.Failed("This device has just left that shared folder.");
        }

        if (OpenAlone() is not VaultStore vault)
        {
            return OpenAlone();
        }

        var messages = user.Messages;
        tree ??= new StoreTree(vault, mount => Folder(mount).Vault(), messages.Warn) { OnCrossing = messages.Status };
        return tree;
    }

    public StoreTree Tree()
    {
        RefuseClassic();
        return (StoreTree)Open();
    }

    public StoreAccess Folder(Mount mount)
    {
        lock (folders)
        {
            if (!folders.TryGetValue(mount, out var access))
            {
                var its = settings with { DataDir = mount.Root, SyncRepos = null };
                access = new StoreAccess(its, user, secrets, this) { FolderId = mount.Id };
                folders[mount] = access;
            }

            return access;
        }
    }

    /// <summary>Gets the keys now, where <see cref="Open"/> leaves that to the first read.</summary>
    public void Unlock()
    {
        if (Open() is ClassicStore classic)
        {
            _ = classic.Files;
        }
        else
        {
            _ = Vault().Current;
        }
    }

    public IStore OpenOrCreate()
    {
        RequireOwner();

        // A named store is made only on purpose: a mistyped name must not scatter secrets.
        if (store is null && settings.StoreName is null && Format == StoreFormat.None)
        {
            new StoreMaker(this, user.Messages).CreateVaultIfMissing();
        }

        warnings.OfFileSyncer();
        return Open();
    }

    /// <summary>
    /// A classic store commits and syncs without its PIN, but one that is set must be right before anything is written.
    /// </summary>
    public IStore OpenWithGivenPinChecked()
    {
        _ = OpenForSync();
        return Open();
    }

    /// <summary>The same for this one repository, with all that it holds and under its own names.</summary>
    public IStore OpenForSync()
    {
        RequireOwner();
        (owner?.warnings ?? warnings).OfFileSyncer();
        if (OpenQuietly() is ClassicStore classic && secrets.Pin is not null && File.Exists(settings.KeyFile))
        {
            _ = classic.Files;
        }

        return OpenAlone();
    }

    /// <summary>
    /// Every write is refused to another user. This does it before a PIN is asked for or work is done.
    /// </summary>
    public void RequireOwner() => Ownership.Require(settings.DataDir);

    /// <summary>For the commands that exist only for a vault.</summary>
    public VaultStore Vault()
    {
        RefuseClassic();
        return (VaultStore)OpenAlone();
    }

    public void RefuseClassic()
    {
        if (StagesWrites)
        {
            throw FoostoreException.Refused(
                "This command needs a vault, and this is a classic store. "
                    + "'foostore upgrade --to DIR' makes a vault of it."
            );
        }
    }

    public IStore? TryOpen(string root, StoreFormat format) =>
        format switch
        {
            StoreFormat.Vault => new VaultStore(root, () => Unlocker.KeyringOpener)
            {
                OnLargeEntry = warnings.OfLargeEntry,
                Repository = { OnWritten = AutoSync.NoteWrite },
            },
            StoreFormat.Classic or StoreFormat.EmptyRepository => new ClassicStore(
                root,
                new ClassicOptions(settings.KeyFile, settings.KeyLength, settings.EncAlg, settings.AddToIv),
                Unlocker.ClassicPin
            )
            {
                OnLargeEntry = warnings.OfLargeEntry,
                OnWritten = AutoSync.NoteWrite,
            },
            _ => null,
        };

    public void FinishWrite()
    {
        using var repository = store is null ? null : Repository.TryOpen(store.Root);
        if (repository is not null)
        {
            Transaction.Settle(repository);
        }

        foreach (var folder in folders.Values)
        {
            folder.FinishWrite();
        }
    }

    /// <summary>Ends all that holds the store's keys outside this process.</summary>
    public AgentEnding Lock() => EndAgent(settings.DataDir, settings.IdentityFile, hasSyncEnded: AutoSync.Stop());

    public static AgentEnding Lock(string dataDir, string identityFile, Messages messages) =>
        EndAgent(dataDir, identityFile, hasSyncEnded: AutoSync.Stop(dataDir, messages));

    SecretBuffer IOpenStore.HandOverKeys() => Unlocker.HandOver();

    string IOpenStore.Reword(string message)
    {
        if (owner is null)
        {
            return message;
        }

        return owner.IsUnlocked && Part is { } part
            ? FolderWords.Reword(part.Folder, message)
            : $"A shared folder: {message}";
    }

    public void Dispose()
    {
        foreach (var folder in folders.Values)
        {
            folder.store?.Dispose();
        }

        store?.Dispose();
        Unlocker.Dispose();
    }

    private static AgentEnding EndAgent(string dataDir, string identityFile, bool hasSyncEnded)
    {
        Lease.Revoke(dataDir);
        var ending = AgentLauncher.Stop(new AgentFinder(identityFile));
        return hasSyncEnded ? ending : AgentEnding.StillRuns;
    }

    private IStore OpenAlone()
    {
        if (store is null && OpenQuietly() is ClassicStore { Unfinished: { } unfinished })
        {
            user.Messages.Warn(unfinished.Advice);
        }

        return OpenQuietly();
    }

    /// <summary>A shared folder is a vault, whatever is left of it.</summary>
    private IStore? TryOpenFolder()
    {
        lock (folders)
        {
            if (store is null && Repository.TryOpen(settings.DataDir) is { } repository)
            {
                using (repository)
                {
                    Transaction.Settle(repository);
                }

                store = TryOpen(settings.DataDir, StoreFormat.Vault);
            }

            return store;
        }
    }

    /// <summary>With no warning of an unfinished merge, for the commands that finish one or refuse.</summary>
    private IStore OpenQuietly()
    {
        if (owner is not null)
        {
            return TryOpenFolder()
                ?? throw FoostoreException.Damaged(
                    $"Its repository in {settings.DataDir} is missing. Use 'foostore folder leave', then join it again."
                );
        }

        store ??= TryOpen(settings.DataDir, Format);
        return store ?? throw NoStore();
    }

    private FoostoreException NoStore() =>
        FoostoreException.Failed(
            settings.StoreName is { } name
                ? $"There is no store named '{name}'. 'foostore init --store {name}' makes it."
                : $"There is no store in {settings.DataDir} yet. "
                    + "'foostore add NAME' or 'foostore init' makes one, and 'foostore clone URL' fetches yours."
        );
}
