namespace Foostore.Stores.Transactions;

/// <summary>Keeps writers out while a store is looked at, unless we may not write there.</summary>
internal sealed class Inspection : IDisposable
{
    private readonly Transaction? transaction;

    public Inspection(Func<Transaction> begin)
    {
        try
        {
            transaction = begin();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Read-only media, a full disk, or another user's store.
        }
    }

    public bool HoldsLock => transaction is not null;

    public void Dispose() => transaction?.Dispose();
}
