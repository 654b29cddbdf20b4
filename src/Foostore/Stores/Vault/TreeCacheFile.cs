using Foostore.Age;
using Foostore.Age.Files;
using Foostore.Files;
using Foostore.Git;
using Foostore.Git.Objects;

namespace Foostore.Stores.Vault;

/// <summary>
/// A local file with the id of a tree and records about its entries, encrypted to the store key. Whoever has written
/// to the vault since, the records are put right by the difference of two trees. One that cannot be read is ignored.
/// </summary>
internal sealed class TreeCacheFile(Repository repository, string fileName)
{
    private readonly string path = repository.StatePath(fileName);

    public (ReadOnlyMemory<byte> Records, List<FileChange> Changes) LoadAndCompare(Snapshot snapshot)
    {
        try
        {
            if (SmallFiles.TryOpen(path) is { } file)
            {
                var plaintext = GC.AllocateUninitializedArray<byte>((int)Math.Min(file.Length, Array.MaxLength));
                using var decrypted = AgeFile.Decrypt(file, [snapshot.Key.Identity]);
                var length = decrypted.ReadAtLeast(plaintext, plaintext.Length, throwOnEndOfStream: false);
                return (
                    plaintext.AsMemory(ObjectId.Length..length),
                    repository.Objects.Diff(ObjectId.FromBytes(plaintext), snapshot.Commit.Tree)
                );
            }
        }
        catch (Exception error) when (error is AgeException or FoostoreException or IOException or ArgumentException)
        {
            // Of an earlier generation, damaged, or of a tree that is gone.
        }

        return (default, repository.Objects.Diff(null, snapshot.Commit.Tree));
    }

    /// <param name="plaintext">The id of the snapshot's tree, then the records.</param>
    public void Save(Snapshot snapshot, ArraySegment<byte> plaintext)
    {
        try
        {
            Ownership.Require(repository.GitFolder);
            using var file = new AtomicFile(path);
            AgeFile.Encrypt(
                new MemoryStream(plaintext.Array!, 0, plaintext.Count),
                file.Stream,
                [snapshot.Key.Identity.Recipient]
            );
            file.Commit(overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A full or read-only disk, or another user's store, only makes the next reading slower.
        }
    }
}
