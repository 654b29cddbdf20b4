using Foostore.Files;

namespace Foostore.Stores;

/// <summary>Makes a store's folder so that a half-made store is never taken for a whole one.</summary>
internal static class NewStoreFolder
{
    private const string PartialEnding = ".foostore-partial";

    /// <summary>
    /// Builds beside <paramref name="root"/>, which must be missing or empty, and renames the result into place.
    /// </summary>
    public static void Create(string root, Action<string> build)
    {
        var target = Links.Follow(root);
        var partial = target + PartialEnding;
        Delete(partial);
        try
        {
            PrivateFiles.CreateFolder(partial);
            build(partial);
            if (Directory.Exists(target))
            {
                Directory.Delete(target);
            }

            Directory.Move(partial, target);
            Durability.Flush(Path.GetDirectoryName(target)!);
        }
        finally
        {
            Delete(partial);
        }
    }

    /// <summary>Removes a store in one step, by way of the name that marks a half-made one.</summary>
    public static void Discard(string root)
    {
        var target = Links.Follow(root);
        Delete(target + PartialEnding);
        Directory.Move(target, target + PartialEnding);
        Delete(target + PartialEnding);
    }

    public static void Delete(string folder)
    {
        if (!Directory.Exists(folder))
        {
            return;
        }

        // Windows does not delete git's read-only objects.
        if (OperatingSystem.IsWindows())
        {
            foreach (var file in Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories))
            {
                File.SetAttributes(file, FileAttributes.Normal);
            }
        }

        Directory.Delete(folder, recursive: true);
    }
}
