using Foostore.Services.Bus;
using Foostore.Services.Hosting;
using Foostore.Services.SecretItems;
using Tmds.DBus.Protocol;

namespace Foostore.Services.SecretService;

/// <summary>Serves <c>org.freedesktop.secrets</c> from a vault.</summary>
internal sealed class SecretServer
{
    private readonly SessionBus bus;
    private readonly Shelves shelves;
    private readonly Signals signals;
    private readonly CallHandler handler;
    private IReadOnlyList<string> collections = [CollectionList.Default];

    /// <param name="warn">For a log that may be kept in clear.</param>
    public SecretServer(SessionBus bus, IServedStore store, Func<DeviceRules> rules, Action<string> warn)
    {
        this.bus = bus;
        shelves = new Shelves(store, new VaultShelf(store, rules, warn));
        signals = new Signals(bus);
        handler = new CallHandler(bus, shelves, warn);
        shelves.Memory.Changed += signals.OfChange;
        shelves.Vault.Changed += signals.OfChange;
        store.Locked += OnLocked;
        store.Unlocked += OnUnlocked;
    }

    /// <summary>False if another program has the name. It is not pushed out, and cannot push this one out.</summary>
    public async Task<bool> TryStartAsync()
    {
        await bus.WatchDeparturesAsync(handler.Forget);
        bus.Connection.AddMethodHandler(handler);
        return await bus.Connection.TryRequestNameAsync(Protocol.BusName, RequestNameOptions.None);
    }

    private void OnLocked()
    {
        shelves.Vault.Forget();

        // A change of the settings closes the store and opens it again, which must not empty the session collection.
        if (!shelves.Store.IsUnlocked)
        {
            shelves.Memory.Forget();
            signals.OfLock(collections, isLocked: true);
            collections = [CollectionList.Default];
        }
    }

    private void OnUnlocked()
    {
        var before = collections;
        try
        {
            collections = shelves.Vault.Index.Collections;
        }
        catch (FoostoreException)
        {
            // Locked again, or damaged. The next call is told so.
            return;
        }

        signals.OfNewCollections(before, collections);
        signals.OfLock(collections, isLocked: false);
    }
}
