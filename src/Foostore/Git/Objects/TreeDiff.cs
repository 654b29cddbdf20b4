using Foostore.Text;

namespace Foostore.Git.Objects;

internal static class TreeDiff
{
    private const int DeepestFolder = 2048;

    /// <summary>The files that differ, in tree order. A null tree is an empty one, so this also lists a tree.</summary>
    public static List<FileChange> Diff(this ObjectDatabase objects, ObjectId? before, ObjectId? after)
    {
        var changes = new List<FileChange>();
        Walk(objects, "", before, after, changes, 0);
        return changes;
    }

    /// <summary>Which side's item comes first. A side that has run out comes last.</summary>
    private static int Order(in Tree.Cursor left, in Tree.Cursor right)
    {
        if (!left.HasItem)
        {
            return 1;
        }

        if (!right.HasItem)
        {
            return -1;
        }

        return Tree.Compare(left.Name, left.Item.IsFolder, right.Name, right.Item.IsFolder);
    }

    private static void Walk(
        ObjectDatabase objects,
        string prefix,
        ObjectId? before,
        ObjectId? after,
        List<FileChange> changes,
        int depth
    )
    {
        if (before == after)
        {
            return;
        }

        if (depth > DeepestFolder)
        {
            throw FoostoreException.Damaged($"A git tree is more than {DeepestFolder} folders deep.");
        }

        var left = (before is { } beforeId ? objects.ReadTree(beforeId) : Tree.Empty).Start();
        var right = (after is { } afterId ? objects.ReadTree(afterId) : Tree.Empty).Start();
        while (left.HasItem || right.HasItem)
        {
            var order = Order(in left, in right);
            TreeItem? old = order <= 0 ? left.Item : null;
            TreeItem? now = order >= 0 ? right.Item : null;
            if (old != now)
            {
                var path = prefix + LosslessUtf8.Decode(order <= 0 ? left.Name : right.Name);
                if ((old ?? now)!.Value.IsFolder)
                {
                    Walk(objects, path + "/", old?.Id, now?.Id, changes, depth + 1);
                }
                else
                {
                    changes.Add(new FileChange(path, old, now));
                }
            }

            if (order <= 0)
            {
                left.Advance();
            }

            if (order >= 0)
            {
                right.Advance();
            }
        }
    }
}
