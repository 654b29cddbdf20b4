using Foostore.Files;
using Foostore.Git.Objects;

namespace Foostore.Git;

/// <summary>Reads the work tree's files as the blobs that they should be.</summary>
internal static class WorkFiles
{
    /// <summary>More than an age header's first stanza, which is unique to one encryption.</summary>
    private const int ComparedLength = 256;

    /// <summary>
    /// Null if the file is missing or is not that blob. A large file is hashed as it streams,
    /// and throws <see cref="InvalidDataException"/> in place of its last piece.
    /// </summary>
    public static Stream? OpenIfSame(this Repository repository, string path, ObjectId blob)
    {
        var file = SmallFiles.TryOpen(repository.WorkPath(path));
        if (file is null)
        {
            return null;
        }

        try
        {
            var content = new OpenedObject(ObjectKind.Blob, file.Length, file);
            if (content.Length <= ObjectDatabase.LargestVerifiedFirst)
            {
                var bytes = new byte[content.Length];
                var length = file.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
                var isSame = length == bytes.Length && ObjectHasher.IdOf(ObjectKind.Blob, bytes) == blob;
                return isSame ? new MemoryStream(bytes, writable: false) : null;
            }

            if (!StartsLike(file, repository.Objects, blob))
            {
                return null;
            }

            file = null;
            return new VerifiedStream(blob, content, () =>
                new InvalidDataException("it is not the one that was committed")
            );
        }
        finally
        {
            file?.Dispose();
        }
    }

    /// <summary>Stops a file that was swapped before any of it is shown.</summary>
    private static bool StartsLike(FileStream file, ObjectDatabase objects, ObjectId id)
    {
        using var blob = objects.Peek(id);
        if (blob.Length != file.Length)
        {
            return false;
        }

        Span<byte> committed = stackalloc byte[ComparedLength];
        Span<byte> actual = stackalloc byte[ComparedLength];
        blob.Content.ReadExactly(committed);
        var read = RandomAccess.Read(file.SafeFileHandle, actual, 0);
        return actual[..read].SequenceEqual(committed);
    }
}
