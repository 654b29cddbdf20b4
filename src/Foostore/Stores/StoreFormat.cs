namespace Foostore.Stores;

internal enum StoreFormat
{
    /// <summary>No folder, or an empty one.</summary>
    None,

    /// <summary>A repository with no file and no commit: an empty classic store, if there is a key for one.</summary>
    EmptyRepository,

    Classic,
    Vault,
}
