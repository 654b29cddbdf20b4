using Foostore.Git.Objects;

namespace Foostore.Stores.Revisions;

/// <summary>A commit to make: the entries of <paramref name="Start"/>, with some put or, where null, removed.</summary>
/// <param name="Merged">The second parent, if this is a merge. The first is always the head.</param>
/// <param name="Bases">The common ancestors of a merge.</param>
/// <param name="Trust">How the merged commit stands to this device's keys.</param>
internal sealed record NewState(
    Commit Start,
    IReadOnlyDictionary<string, EntryVersion?> Changes,
    Commit? Merged = null,
    IReadOnlyList<Commit>? Bases = null,
    Trust Trust = Trust.Current
);
