using Foostore.Git.Objects;

namespace Foostore.Sync;

/// <param name="Remark">What the commit did besides, such as adding a member.</param>
internal sealed record LogItem(Commit Commit, IReadOnlyList<EntryEvent> Events, string? Remark = null);
