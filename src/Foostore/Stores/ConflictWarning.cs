namespace Foostore.Stores;

/// <summary>Which version keeps the name in a conflict is arbitrary, so its reader is told of the other.</summary>
internal static class ConflictWarning
{
    public static void WarnIfInConflict(this IStore store, Entry entry, Action<string> warn)
    {
        if (store.HasConflictCopy(entry.Name))
        {
            warn(
                $"'{entry.Name}' is in conflict: this is one of two versions, and may be the older. "
                    + "See 'foostore conflicts', then 'foostore resolve'."
            );
        }
    }
}
