using Foostore.Stores;
using Foostore.Stores.Revisions;

namespace Foostore.Sync;

/// <summary>What an entry is compared with.</summary>
/// <param name="Revision">A commit that has it, as <c>--revision</c> takes it.</param>
/// <param name="Bytes">As <see cref="ComparedContent"/> gives them.</param>
internal sealed record EarlierContent(string Revision, byte[] Bytes)
{
    public static EarlierContent At(IRevisions revisions, string name, string revision) =>
        new(revision, ComparedContent.Of(new History(revisions).VersionAt(name, revision))!);

    /// <summary>The newest committed version that differs from the present one. Null if there never was one.</summary>
    /// <param name="present">Null for a deleted entry. In a classic store it may be only staged.</param>
    public static EarlierContent? BeforeLastChange(IRevisions revisions, string name, byte[]? present)
    {
        foreach (var item in new History(revisions).Of(name))
        {
            var change = item.Events[0];
            if (Differing(change.After, present) is { } written)
            {
                return new EarlierContent(item.Commit.Id.Short, written);
            }

            if (Differing(change.Before, present) is { } replaced)
            {
                return new EarlierContent(item.Commit.Parents[0].Short, replaced);
            }
        }

        return null;
    }

    private static byte[]? Differing(EntryVersion? version, byte[]? present)
    {
        var content = ComparedContent.Of(version);
        var isSame = present is not null && present.AsSpan().SequenceEqual(content);
        return isSame ? null : content;
    }
}
