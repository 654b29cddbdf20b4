using Foostore.Entries.Comparing;
using Foostore.Stores.Content;
using Foostore.Stores.Revisions;

namespace Foostore.Stores;

/// <summary>Reads an entry of any size for <see cref="FieldComparison.Between"/>. Null stays null.</summary>
internal static class ComparedContent
{
    public static byte[]? Of(IStore store, Entry? entry)
    {
        if (entry is null)
        {
            return null;
        }

        return store.TryReadSmall(entry) ?? StandIn(store.Open(entry));
    }

    public static byte[]? Of(EntryVersion? version)
    {
        if (version is null)
        {
            return null;
        }

        return version.TryReadSmall() ?? StandIn(version.Open());
    }

    private static byte[] StandIn(EntryContent content)
    {
        using (content)
        {
            return FieldComparison.StandInFor(content.Stream);
        }
    }
}
