using Foostore.Text;

namespace Foostore.Git.Objects;

/// <summary>
/// Writes the tree that results from putting and removing files. Only the folders on their paths are rewritten.
/// </summary>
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
            var item = isFolder ? EditSubfolder(tree.Find(name), group, start + group.Key.Length) : group.Last().Value;
            edits.Add(new NameEdit(LosslessUtf8.Encode(name), isFolder, item));
        }

        edits.Sort((left, right) => Tree.Compare(left.Name, left.IsFolder, right.Name, right.IsFolder));
        using var result = new MemoryStream();
        var kept = tree.Start();
        foreach (var edit in edits)
        {
            for (; kept.HasItem; kept.Advance())
            {
                var order = Tree.Compare(kept.Name, kept.Item.IsFolder, edit.Name, edit.IsFolder);
                if (order > 0)
                {
                    break;
                }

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

    private TreeItem? EditSubfolder(TreeItem? old, IEnumerable<KeyValuePair<string, TreeItem?>> files, int start)
    {
        ObjectId? folder = old is { IsFolder: true } ? old.Value.Id : null;
        var edited = Edit(folder, files, start);
        return edited is { } id ? new TreeItem(TreeItem.FolderMode, id) : null;
    }

    /// <summary>The next part of a path, with its slash if it is a folder.</summary>
    private static string FirstPart(string path, int start)
    {
        var slash = path.IndexOf('/', start);
        return slash >= 0 ? path[start..(slash + 1)] : path[start..];
    }

    private sealed record NameEdit(byte[] Name, bool IsFolder, TreeItem? Item);
}
