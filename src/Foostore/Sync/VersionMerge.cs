using Foostore.Entries.Merging;
using Foostore.Stores.Revisions;

namespace Foostore.Sync;

internal static class VersionMerge
{
    /// <summary>Both sides' changes to one entry, or null if they cannot both stand.</summary>
    public static EntryVersion? TryCombine(EntryVersion? original, EntryVersion? ours, EntryVersion? theirs)
    {
        if (
            original?.TryReadSmall() is not { } before
            || ours?.TryReadSmall() is not { } left
            || theirs?.TryReadSmall() is not { } right
        )
        {
            return null;
        }

        if (ContentMerge.TryMerge(before, left, right) is not { } merged)
        {
            return null;
        }

        // What is recorded beside the content comes from the side that changed it, chosen alike on every device.
        var (first, second) = InFixedOrder(ours, theirs);
        var recorded = OriginOf(first) == OriginOf(original) ? second : first;
        return recorded.WithContent(merged);
    }

    /// <summary>An order that depends on nothing but the content: not on the device, and not on its clock.</summary>
    public static (EntryVersion First, EntryVersion Second) InFixedOrder(EntryVersion one, EntryVersion other) =>
        string.CompareOrdinal(one.Digest, other.Digest) <= 0 ? (one, other) : (other, one);

    private static Stores.Content.FileOrigin? OriginOf(EntryVersion version)
    {
        using var content = version.Open();
        return content.Info.Origin;
    }
}
