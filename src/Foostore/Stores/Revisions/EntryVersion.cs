using System.Security.Cryptography;
using System.Text;
using Foostore.Git.Objects;

namespace Foostore.Stores.Revisions;

/// <summary>An entry as one commit holds it, or as a merge would have it. Nothing is decrypted until it is asked for.</summary>
internal abstract class EntryVersion
{
    private string? digest;

    public abstract string Key { get; }

    public abstract string Name { get; }

    /// <summary>The files that hold it, by path; none if it has yet to be written.</summary>
    public abstract IReadOnlyList<KeyValuePair<string, TreeItem>> Files { get; }

    /// <summary>Stands for the content and, of a closed file, where it belongs. It is never stored or shown.</summary>
    public string Digest => digest ??= ComputeDigest();

    public static bool Same(EntryVersion? left, EntryVersion? right) =>
        left is null || right is null ? left == right : (left.Files is { Count: > 0 } files && files.SequenceEqual(right.Files)) || left.Digest == right.Digest;

    public abstract EntryContent Open();

    /// <summary>Null if it is too large to hold.</summary>
    public byte[]? TryReadSmall()
    {
        using var content = Open();
        return content.Stream.ReadAllUpTo(StoreExtensions.SmallEntryLimit);
    }

    public EntryVersion MovedTo(string newKey, string newName) => new LazyVersion(newKey, () => newName, Open, []) { digest = digest };

    public EntryVersion WithContent(byte[] bytes)
    {
        using var content = Open();
        var info = content.Info with { Modified = null };
        return new LazyVersion(Key, () => Name, () => new EntryContent(info, new MemoryStream(bytes, writable: false)), []);
    }

    private string ComputeDigest()
    {
        using var content = Open();
        var origin = content.Info.Origin is { } file ? $"{file.Mode} {Convert.ToHexString(Encoding.UTF8.GetBytes(file.Path))}" : "";
        return $"{Convert.ToHexString(SHA256.HashData(content.Stream))} {origin}";
    }
}
