namespace Foostore.Stores.Revisions;

internal enum ChangeKind
{
    Added,
    Changed,
    Removed,
    Renamed,

    /// <summary>A file in the store's folder that is no part of the store.</summary>
    Stray,
}
