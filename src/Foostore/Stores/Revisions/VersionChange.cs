namespace Foostore.Stores.Revisions;

/// <summary>One key in two states. Null means that it is absent.</summary>
internal sealed record VersionChange(string Key, EntryVersion? Before, EntryVersion? After)
{
    public string Name => (After ?? Before)!.Name;

    public bool IsReal => !EntryVersion.Same(Before, After);

    public ChangeKind Kind =>
        (Before, After) switch
        {
            (null, _) => ChangeKind.Added,
            (_, null) => ChangeKind.Removed,
            _ => ChangeKind.Changed,
        };
}
