using Foostore.Stores.Revisions;

namespace Foostore.Sync;

/// <summary>What one commit did to one entry. In a rename the two versions have different names.</summary>
internal sealed record EntryEvent(ChangeKind Kind, EntryVersion? Before, EntryVersion? After)
{
    public string Name => (After ?? Before)!.Name;
}
