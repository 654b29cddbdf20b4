using System.Security.Cryptography;
using System.Text;
using Foostore.Git.Objects;
using Foostore.Stores.Content;

namespace Foostore.Stores.Revisions;

/// <summary>
/// An entry as one commit holds it, or as a merge would have it. Nothing is decrypted until it is asked for.
/// </summary>
internal abstract class EntryVersion
{
    private const string UnreadableMark = "unreadable";

    private string? digest;

    public abstract string Key { get; }

    public abstract string Name { get; }

    /// <summary>The files that hold it, by path; none if it has yet to be written.</summary>
    public abstract IReadOnlyList<KeyValuePair<string, TreeItem>> Files { get; }

    /// <summary>Stands for the content and, of a closed file, where it belongs. It is never stored or shown.</summary>
    public string Digest => digest ??= ComputeDigest();

    /// <summary>False for a file that a member committed, but that cannot be decrypted to its end.</summary>
    public bool IsReadable => !Digest.StartsWith(UnreadableMark, StringComparison.Ordinal);

    public static bool Same(EntryVersion? left, EntryVersion? right)
    {
        if (left is null || right is null)
        {
            return left == right;
        }

        var files = left.Files;
        var hasSameFiles = files.Count > 0 && files.SequenceEqual(right.Files);
        return hasSameFiles || left.Digest == right.Digest;
    }

    public abstract EntryContent Open();

    /// <summary>Null if it is too large to hold.</summary>
    public byte[]? TryReadSmall()
    {
        using var content = Open();
        return content.Stream.ReadAllUpTo(EntryContent.SmallEntryLimit);
    }

    public EntryVersion MovedTo(string newKey, string newName) =>
        new LazyVersion(newKey, () => newName, Open, []) { digest = digest };

    /// <summary>The same files under the same key, but called otherwise.</summary>
    public EntryVersion ShownAs(string name) => name == Name ? this : new Alias(this, name);

    public EntryVersion WithContent(byte[] bytes)
    {
        using var content = Open();
        var info = content.Info with { Modified = null };
        return new LazyVersion(
            Key,
            () => Name,
            () => new EntryContent(info, new MemoryStream(bytes, writable: false)),
            []
        );
    }

    /// <summary>
    /// After a failed read: whether the fault is in what was committed, and not on this disk or in the PIN.
    /// </summary>
    protected virtual bool WasCommittedUnreadable() => false;

    private string ComputeDigest()
    {
        try
        {
            return DigestOfContent();
        }
        catch (FoostoreException error) when (error.Failure == Failure.Damaged)
        {
            if (!WasCommittedUnreadable())
            {
                throw;
            }

            return $"{UnreadableMark} {Files[0].Value.Id}";
        }
    }

    private string DigestOfContent()
    {
        using var content = Open();
        var origin = content.Info.Origin is { } file
            ? $"{file.Mode} {Convert.ToHexString(Encoding.UTF8.GetBytes(file.Path))}"
            : "";
        return $"{Convert.ToHexString(SHA256.HashData(content.Stream))} {origin}";
    }

    private sealed class Alias(EntryVersion version, string name) : EntryVersion
    {
        public override string Key => version.Key;

        public override string Name => name;

        public override IReadOnlyList<KeyValuePair<string, TreeItem>> Files => version.Files;

        public override EntryContent Open() => version.Open();

        protected override bool WasCommittedUnreadable() => version.WasCommittedUnreadable();
    }
}
