using System.Security.Cryptography;

namespace Foostore.Cli.Tests;

/// <summary>Looks at a store from outside, as its host or a thief would.</summary>
internal static class StoreFiles
{
    public static string Head(this Device device) => device.Git("rev-parse", "HEAD").Text.Trim();

    /// <summary>The digest of each file of the work tree, by relative path.</summary>
    public static SortedDictionary<string, string> WorkFiles(this Device device) =>
        new(
            Directory
                .GetFiles(device.Store, "*", SearchOption.AllDirectories)
                .Select(path => Path.GetRelativePath(device.Store, path))
                .Where(path => !path.StartsWith(".git/", StringComparison.Ordinal))
                .ToDictionary(
                    path => path,
                    path => Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(Path.Combine(device.Store, path))))
                ),
            StringComparer.Ordinal
        );

    /// <summary>Adds an entry, and gives the full path of the one new file that has this ending.</summary>
    public static string AddAndLocate(this Device device, string name, string content, string ending = ".age")
    {
        var before = device.WorkFiles();
        device.Add(name, content);
        return Path.Combine(
            device.Store,
            device.WorkFiles().Keys.Except(before.Keys).Single(path => path.EndsWith(ending, StringComparison.Ordinal))
        );
    }

    /// <summary>Stores an entry and commits it, in either format.</summary>
    public static void Save(this Device device, string name, string content)
    {
        device.Add(name, content);
        device.Run("commit").Succeeds();
    }

    public static string IdentityFile(this Device device) => device.Home[".config/foostore/identity.age"];
}
