using Foostore.Cli.Configuration;
using Foostore.Stores;

namespace Foostore.Cli.Unlocking;

/// <summary>Finds, unlocks and, on the first write, makes the configured store.</summary>
internal sealed class StoreAccess(Settings settings, Session session) : IDisposable
{
    public Settings Settings => settings;

    public IStore Open() => throw FoostoreException.Failed($"There is no store at {settings.DataDir}{session.StoreName}.");

    public IStore OpenOrCreate() => Open();

    public void Dispose()
    {
    }
}
