using Foostore.Cli.Unlocking;
using Foostore.Services.Hosting;
using Foostore.Stores;

namespace Foostore.Cli.Serving;

/// <summary>A served store from one unlocking to the next locking. It owns the access and the tenure.</summary>
internal sealed class Opening(int number, StoreAccess access, Tenure tenure) : IDisposable
{
    /// <summary>Never disposed: a thread may come to it after the keys are gone.</summary>
    private readonly ReaderWriterLockSlim turns = new(LockRecursionPolicy.SupportsRecursion);
    private readonly IStore store = access.Open();
    private bool isClosed;

    public bool Lasts => tenure.Lasts;

    /// <summary>The configuration has changed, or the store was moved away.</summary>
    public bool IsOutdated => access.IsOutdated || !Directory.Exists(store.Root);

    public ServedStamp Stamp => new(number, StoreStamp.Of(store));

    public static FoostoreException IsLocked() =>
        FoostoreException.Locked("The store is locked. 'foostore unlock' unlocks it.");

    public T Read<T>(Func<IStore, T> work)
    {
        turns.EnterReadLock();
        try
        {
            return isClosed ? throw IsLocked() : work(store);
        }
        finally
        {
            turns.ExitReadLock();
        }
    }

    public T Write<T>(Func<IStore, T> work)
    {
        turns.EnterWriteLock();
        try
        {
            return isClosed ? throw IsLocked() : work(access.OpenWithGivenPinChecked());
        }
        finally
        {
            turns.ExitWriteLock();
        }
    }

    /// <summary>Wipes the keys, once the work that is using them has ended.</summary>
    public void Dispose()
    {
        tenure.Dispose();
        turns.EnterWriteLock();
        try
        {
            isClosed = true;
            access.Dispose();
        }
        finally
        {
            turns.ExitWriteLock();
        }
    }
}
