using Foostore.Git.Objects;
using Foostore.Stores.Content;

namespace Foostore.Stores.Revisions;

/// <summary>A version given by the ways to its name and its content.</summary>
internal sealed class LazyVersion(
    string key,
    Func<string> readName,
    Func<EntryContent> open,
    IReadOnlyList<KeyValuePair<string, TreeItem>> files
) : EntryVersion
{
    public override string Key => key;

    public override string Name => field ??= readName();

    public override IReadOnlyList<KeyValuePair<string, TreeItem>> Files => files;

    public override EntryContent Open() => open();
}
