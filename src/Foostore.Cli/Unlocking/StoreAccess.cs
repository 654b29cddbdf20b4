using Foostore.Age.Crypto;
using Foostore.Cli.Agent;
using Foostore.Cli.Background;
using Foostore.Cli.Configuration;
using Foostore.Cli.Terminals;
using Foostore.Files;
using Foostore.Git;
using Foostore.Stores;
using Foostore.Stores.Classic;
using Foostore.Stores.Transactions;
using Foostore.Stores.Vault;

namespace Foostore.Cli.Unlocking;

/// <summary>
/// Finds the configured store, and makes one on the first write. The only place that asks for its format.
/// </summary>
internal sealed class StoreAccess(Settings settings, IUserChannels user, EnvironmentSecrets secrets)
    : IOpenStore,
        IDisposable
{
    private readonly DateTime configuredAt = File.GetLastWriteTimeUtc(settings.ConfigFile);
    private readonly StoreWarnings warnings = new(settings, user.Messages);
    private IStore? store;

    /// <summary>True once the configuration has changed, as when another process has upgraded the store.</summary>
    public bool IsOutdated => File.GetLastWriteTimeUtc(settings.ConfigFile) != configuredAt;

    public Settings Settings => settings;

    public Unlocker Unlocker =>
        field ??= new Unlocker(settings, user, secrets) { OnAgentStarted = AutoSync.NoteUnlock };

    /// <summary>It hears of every write to the store that is opened here.</summary>
    public AutoSync AutoSync => field ??= new AutoSync(settings, user.Messages, this);

    /// <summary>Whether a new command would need the PIN. It asks no one.</summary>
    public LockState LockState => StagesWrites ? new LockState(LockKind.Classic) : Unlocker.VaultLockState;

    IStore? IOpenStore.Unlocked =>
        store is VaultStore { IsUnlocked: true } or ClassicStore { IsUnlocked: true } ? store : null;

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
    public bool StagesWrites => store is not VaultStore && Format == StoreFormat.Classic;

    public IStore Open()
    {
        if (store is null && OpenQuietly() is ClassicStore { Unfinished: { } unfinished })
        {
            user.Messages.Warn(unfinished.Advice);
        }

        return OpenQuietly();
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
        RequireOwner();
        warnings.OfFileSyncer();
        if (OpenQuietly() is ClassicStore classic && secrets.Pin is not null && File.Exists(settings.KeyFile))
        {
            _ = classic.Files;
        }

        return Open();
    }

    /// <summary>
    /// Every write is refused to another user. This does it before a PIN is asked for or work is done.
    /// </summary>
    public void RequireOwner() => Ownership.Require(settings.DataDir);

    /// <summary>For the commands that exist only for a vault.</summary>
    public VaultStore Vault()
    {
        RefuseClassic();
        return (VaultStore)Open();
    }

    public void RefuseClassic()
    {
        if (store is not VaultStore && Format == StoreFormat.Classic)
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
    }

    /// <summary>Ends all that holds the store's keys outside this process.</summary>
    public AgentEnding Lock() => EndAgent(settings.DataDir, settings.IdentityFile, hasSyncEnded: AutoSync.Stop());

    public static AgentEnding Lock(string dataDir, string identityFile, Messages messages) =>
        EndAgent(dataDir, identityFile, hasSyncEnded: AutoSync.Stop(dataDir, messages));

    SecretBuffer IOpenStore.HandOverKeys() => Unlocker.HandOver();

    public void Dispose()
    {
        store?.Dispose();
        Unlocker.Dispose();
    }

    private static AgentEnding EndAgent(string dataDir, string identityFile, bool hasSyncEnded)
    {
        Lease.Revoke(dataDir);
        var ending = AgentLauncher.Stop(new AgentFinder(identityFile));
        return hasSyncEnded ? ending : AgentEnding.StillRuns;
    }

    /// <summary>With no warning of an unfinished merge, for the commands that finish one or refuse.</summary>
    private IStore OpenQuietly()
    {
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
