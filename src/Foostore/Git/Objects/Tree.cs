using System.Text;
using Foostore.Text;

namespace Foostore.Git.Objects;

/// <summary>A tree object: records of mode, name and id, ordered by name with <c>/</c> after a folder's.</summary>
internal readonly struct Tree(byte[] bytes)
{
    public static Tree Empty => new([]);

    public static void WriteRecord(Stream tree, ReadOnlySpan<byte> name, TreeItem item)
    {
        tree.Write(
            item.Mode switch
            {
                TreeItem.FileMode => "100644 "u8,
                TreeItem.FolderMode => "40000 "u8,
                _ => Encoding.ASCII.GetBytes(item.OctalMode + " "),
            }
        );
        tree.Write(name);
        tree.WriteByte(0);
        item.Id.WriteTo(tree);
    }

    public static int Compare(ReadOnlySpan<byte> left, bool leftIsFolder, ReadOnlySpan<byte> right, bool rightIsFolder)
    {
        var shared = left.CommonPrefixLength(right);
        return Next(left, leftIsFolder) - Next(right, rightIsFolder);

        int Next(ReadOnlySpan<byte> name, bool isFolder)
        {
            if (shared < name.Length)
            {
                return name[shared];
            }

            return isFolder ? '/' : 0;
        }
    }

    public TreeItem? Find(ReadOnlySpan<char> name)
    {
        var wanted = LosslessUtf8.Encode(name);
        for (var cursor = Start(); cursor.HasItem; cursor.Advance())
        {
            if (cursor.Name.SequenceEqual(wanted))
            {
                return cursor.Item;
            }
        }

        return null;
    }

    public Cursor Start()
    {
        var cursor = new Cursor(bytes);
        cursor.Advance();
        return cursor;
    }

    /// <summary>Walks the records without allocating.</summary>
    public ref struct Cursor(ReadOnlySpan<byte> rest)
    {
        private ReadOnlySpan<byte> rest = rest;

        public bool HasItem { get; private set; }

        public ReadOnlySpan<byte> Name { get; private set; }

        public TreeItem Item { get; private set; }

        public void Advance()
        {
            HasItem = !rest.IsEmpty;
            if (!HasItem)
            {
                return;
            }

            var space = rest.IndexOf((byte)' ');
            var end = rest.IndexOf((byte)0);
            if (space < 0 || end < space || rest.Length <= end + ObjectId.Length)
            {
                throw FoostoreException.Damaged("A git tree is malformed. Run 'git fsck' in the store.");
            }

            var mode = 0;
            foreach (var digit in rest[..space])
            {
                mode = (mode * 8) + (digit - '0');
            }

            Name = rest[(space + 1)..end];
            Item = new TreeItem(mode, ObjectId.FromBytes(rest[(end + 1)..]));
            rest = rest[(end + 1 + ObjectId.Length)..];
        }
    }
}
