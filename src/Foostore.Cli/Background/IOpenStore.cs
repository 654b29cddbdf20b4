using Foostore.Age.Crypto;
using Foostore.Stores;

namespace Foostore.Cli.Background;

/// <summary>What a command has opened so far. Nothing here asks for a PIN.</summary>
internal interface IOpenStore
{
    /// <summary>The store, if it is open and has its keys.</summary>
    IStore? Unlocked { get; }

    bool StagesWrites { get; }

    /// <summary>Null unless this is a shared folder.</summary>
    string? FolderId { get; }

    /// <summary>The syncs of its shared folders, which each have a schedule and a process of their own.</summary>
    IEnumerable<AutoSync> FolderSyncs { get; }

    /// <summary>Says in a message which shared folder it is about, if this is one.</summary>
    string Reword(string message);

    /// <summary>What lets the background process open the store as this one did.</summary>
    SecretBuffer HandOverKeys();
}
