using Foostore.Text;

namespace Foostore.Git.Objects;

/// <summary>Writes the tree that results from putting and removing files. Only the folders on their paths are rewritten.</summary>
internal sealed class TreeEditor(ObjectDatabase objects, ObjectWriter writer)
{
    public ObjectId Apply(ObjectId? root, IEnumerable<KeyValuePair<string, TreeItem?>> files) =>
        Edit(root, files, 0) ?? writer.Add(ObjectKind.Tree, []);

    /// <summary>Null if the folder ends up empty. Names start at <paramref name="start"/> in each path.</summary>
    private ObjectId? Edit(ObjectId? folder, IEnumerable<KeyValuePair<string, TreeItem?>> files, int start)
    {
        var tree = folder is { } id ? objects.ReadTree(id) : Tree.Empty;
        var edits = new List<NameEdit>();
        foreach (var group in files.GroupBy(file => FirstPart(file.Key, start)))
        {
            var isFolder = group.Key[^1] == '/';
            var name = isFolder ? group.Key[..^1] : group.Key;
            var item =
                !isFolder ? group.Last().Value
                : Edit(tree.Find(name) is { IsFolder: true } old ? old.Id : null, group, start + group.Key.Length)
                    is { } edited
                    ? new TreeItem(TreeItem.FolderMode, edited)
                : null;
            edits.Add(new NameEdit(LosslessUtf8.Encode(name), isFolder, item));
        }

        edits.Sort((left, right) => Tree.Compare(left.Name, left.IsFolder, right.Name, right.IsFolder));
        using var result = new MemoryStream();
        var kept = tree.Start();
        foreach (var edit in edits)
        {
            for (
                ;
                kept.HasItem
                    && Tree.Compare(kept.Name, kept.Item.IsFolder, edit.Name, edit.IsFolder) is <= 0 and var order;
                kept.Advance()
            )
            {
                if (order < 0)
                {
                    Tree.WriteRecord(result, kept.Name, kept.Item);
                }
            }

            if (edit.Item is { } item)
            {
                Tree.WriteRecord(result, edit.Name, item);
            }
        }

        for (; kept.HasItem; kept.Advance())
        {
            Tree.WriteRecord(result, kept.Name, kept.Item);
        }

        return result.Length == 0 ? null : writer.Add(ObjectKind.Tree, result.ToArray());
    }

    /// <summary>The next part of a path, with its slash if it is a folder.</summary>
    private static string FirstPart(string path, int start) =>
        path.IndexOf('/', start) is >= 0 and var slash ? path[start..(slash + 1)] : path[start..];

    private sealed record NameEdit(byte[] Name, bool IsFolder, TreeItem? Item);
}
