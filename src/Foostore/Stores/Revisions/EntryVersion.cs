using System.Security.Cryptography;
using System.Text;
using Foostore.Git.Objects;

namespace Foostore.Stores.Revisions;

/// <summary>An entry as one commit holds it, or as a merge would have it. Nothing is decrypted until it is asked for.</summary>
internal sealed class EntryVersion(string key, Func<string> readName, Func<EntryContent> open, IReadOnlyList<KeyValuePair<string, TreeItem>> files)
{
    private string? name;
    private string? digest;

    public string Key => key;

    public string Name => name ??= readName();

    /// <summary>The files that hold it, by path; none if it has yet to be written.</summary>
    public IReadOnlyList<KeyValuePair<string, TreeItem>> Files => files;

    /// <summary>Stands for the content and, of a closed file, where it belongs. It is never stored or shown.</summary>
    public string Digest => digest ??= ComputeDigest();

    public static bool Same(EntryVersion? left, EntryVersion? right) =>
        left is null || right is null ? left == right : (left.Files.Count > 0 && left.Files.SequenceEqual(right.Files)) || left.Digest == right.Digest;

    public EntryContent Open() => open();

    /// <summary>Null if it is too large to hold.</summary>
    public byte[]? TryReadSmall()
    {
        using var content = open();
        return content.Stream.ReadAllUpTo(StoreExtensions.SmallEntryLimit);
    }

    public EntryVersion MovedTo(string newKey, string newName) => new(newKey, () => newName, open, []) { digest = digest };

    public EntryVersion WithContent(byte[] bytes)
    {
        using var content = open();
        var info = content.Info with { Modified = null };
        return new EntryVersion(key, readName, () => new EntryContent(info, new MemoryStream(bytes, writable: false)), []);
    }

    private string ComputeDigest()
    {
        using var content = open();
        var origin = content.Info.Origin is { } file ? $"{file.Mode} {Convert.ToHexString(Encoding.UTF8.GetBytes(file.Path))}" : "";
        return $"{Convert.ToHexString(SHA256.HashData(content.Stream))} {origin}";
    }
}
