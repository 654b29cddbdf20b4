using Foostore.Age.Crypto;
using Foostore.Stores;

namespace Foostore.Cli.Background;

/// <summary>What a command has opened so far. Nothing here asks for a PIN.</summary>
internal interface IOpenStore
{
    /// <summary>The store, if it is open and has its keys.</summary>
    IStore? Unlocked { get; }

    bool StagesWrites { get; }

    /// <summary>What lets the background process open the store as this one did.</summary>
    SecretBuffer HandOverKeys();
}
