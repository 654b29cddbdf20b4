using Foostore.Git.Objects;
using Foostore.Stores.Revisions;

namespace Foostore.Sync;

/// <summary>
/// A set of entries that exists only in memory: those of a commit, with some put or, where null, removed.
/// </summary>
internal sealed record MergeState(Commit? Commit, Dictionary<string, EntryVersion?> Changes)
{
    public static MergeState Of(Commit? commit) => new(commit, []);

    public EntryVersion? Find(IRevisions revisions, string key) =>
        Changes.TryGetValue(key, out var version) ? version : revisions.Find(Commit, key);
}
