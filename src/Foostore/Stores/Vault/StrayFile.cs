using Foostore.Age;
using Foostore.Age.Files;
using Foostore.Entries;
using Foostore.Files;
using Foostore.Stores.Content;
using Foostore.Stores.Revisions;

namespace Foostore.Stores.Vault;

/// <summary>
/// A file that is not the sealed commit's, judged by its content, since a file syncer renames what it cannot merge.
/// A store key's public half is secret, so only someone who held the key can have made one that decrypts.
/// </summary>
internal sealed record StrayFile(string Path, StrayKind Kind)
{
    public string Name { get; private init; } = "";

    public bool IsUnderEarlierKey { get; private init; }

    public static StrayFile Examine(string root, string path, Keyring keyring)
    {
        var fullPath = System.IO.Path.Join(root, path);
        if (!IsAgeFile(fullPath))
        {
            return new StrayFile(path, StrayKind.Unrelated);
        }

        var stray = new StrayFile(path, StrayKind.Unopened);
        foreach (var key in keyring.Keys)
        {
            try
            {
                var (header, content) = Open(fullPath, [key]);
                using (content)
                {
                    _ = EntryName.Parse(ConflictName.OriginalOf(header.Name) ?? header.Name);
                    stray = new StrayFile(path, StrayKind.PartialEntry)
                    {
                        Name = EntryName.Tidy(header.Name),
                        IsUnderEarlierKey = key != keyring.Newest,
                    };
                    content.CopyTo(Stream.Null);
                }

                return stray with
                {
                    Kind = StrayKind.Entry,
                };
            }
            catch (Exception error) when (error is AgeException or InvalidDataException or FoostoreException)
            {
                continue;
            }
        }

        return stray;
    }

    /// <summary>It has no files of its own, so it is encrypted anew, under the newest key, when it is stored.</summary>
    public EntryVersion AsVersion(string root, Keyring keyring) =>
        new LazyVersion(
            Name,
            () => Name,
            () =>
            {
                var (header, content) = Open(System.IO.Path.Join(root, Path), keyring.Keys);
                return new EntryContent(header.Info, content);
            },
            []
        );

    public Leftover Describe(string root)
    {
        var start = $"The stray file '{Path}'";
        var caution = IsUnderEarlierKey ? $" {Rescue.EarlierKeyCaution}" : "";
        return Kind switch
        {
            StrayKind.Entry => new(
                $"{start} holds a version of '{Name}' that is not part of the vault.{caution} {Rescue.Advice}",
                IsProblem: true
            ),
            StrayKind.PartialEntry => new(
                $"{start} is a damaged or unfinished copy of '{Name}'. Keep it until you have checked that entry.",
                IsProblem: true
            ),
            StrayKind.Unopened when Path.StartsWith("entries/", StringComparison.Ordinal) => new(
                $"{start} may be an entry, but no key of this vault opens it. "
                    + "Keep it: 'foostore sync' may bring its key.",
                IsProblem: true
            ),
            _ when System.IO.Path.GetFileName(Path).StartsWith("keyring", StringComparison.OrdinalIgnoreCase) => new(
                $"{start} looks like a copy of a keyring. Keep it: it may hold a key that this vault lacks."
            ),
            StrayKind.Unopened => new($"{start} is encrypted, but is no entry. Keep it until you know what it holds."),
            _ => Leftover.Unrelated(Path, root),
        };
    }

    private static bool IsAgeFile(string path)
    {
        using var file = FileStatus.Of(path).Kind == FileKind.Regular ? SmallFiles.TryOpen(path) : null;
        Span<byte> start = stackalloc byte[32];
        var length = file?.ReadAtLeast(start, start.Length, throwOnEndOfStream: false) ?? 0;
        return AgeFile.IsBinary(start[..length]);
    }

    private static (EntryHeader Header, Stream Content) Open(string path, IEnumerable<StoreKey> keys)
    {
        var plaintext = AgeFile.Decrypt(File.OpenRead(path), [.. keys.Select(key => key.Identity)]);
        try
        {
            var (header, firstContent) = EntryFile.ReadHeader(plaintext);
            return (header, new JoinedStream(firstContent, plaintext));
        }
        catch
        {
            plaintext.Dispose();
            throw;
        }
    }
}
