using Foostore.Files;
using Foostore.Git;
using Foostore.Git.Objects;

namespace Foostore.Stores.Vault;

/// <summary>A file syncer's "conflicted copy" of a ref, which alone may name another device's commits.</summary>
internal sealed record RefCopy(string File, ObjectId Commit)
{
    public const string Advice =
        "A file syncer left a conflicted copy of the vault's branch, so changes made on "
        + "another device may be hidden. 'foostore reset' finds and keeps them.";

    public static List<RefCopy> In(Repository repository) =>
        [.. Of(repository, repository.Branch), .. Of(repository, StoreFormats.VerifiedRef)];

    private static IEnumerable<RefCopy> Of(Repository repository, string refName)
    {
        var original = Path.Combine(repository.CommonFolder, refName);
        var folder = Path.GetDirectoryName(original)!;
        var name = Path.GetFileName(original);
        foreach (var file in Directory.Exists(folder) ? Directory.GetFiles(folder, name + "*") : [])
        {
            var suffix = Path.GetFileName(file)[name.Length..];
            var isCopy = suffix.StartsWith(' ') || suffix.StartsWith(".sync-conflict-", StringComparison.Ordinal);
            if (isCopy && ObjectId.TryParse(SmallFiles.TryReadText(file)) is { } commit)
            {
                yield return new RefCopy(file, commit);
            }
        }
    }
}
