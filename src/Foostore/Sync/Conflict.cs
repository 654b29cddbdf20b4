using Foostore.Stores;

namespace Foostore.Sync;

/// <summary>A name, and one or more of its conflict copies.</summary>
/// <param name="Current">The entry of that name; null if it has been deleted or renamed.</param>
internal sealed record Conflict(string Name, Entry? Current, IReadOnlyList<Entry> Copies)
{
    public IReadOnlyList<Entry> Versions => Current is null ? Copies : [Current, .. Copies];
}
