using Foostore.Git;
using Foostore.Git.Objects;
using Foostore.Stores.Revisions;
using Foostore.Stores.Transactions;

namespace Foostore.Stores.Vault;

/// <summary>Keeps a member from checking out, on other devices, files that would leave their vault unusable.</summary>
internal sealed class TreeRules(Repository repository)
{
    private const int LargestMarker = 64 * 1024;

    /// <summary>A link, a path that is not safe, or something in the place of one of the vault's own files.</summary>
    public static bool IsMisplaced(string path, TreeItem item)
    {
        if (!item.IsRegularFile || !WorkPaths.IsHarmless(path))
        {
            return true;
        }

        var top = path.Split('/')[0];
        if (top.Equals("entries", StringComparison.OrdinalIgnoreCase))
        {
            return VaultLayout.IdOf(path) is not { } id
                || !id.All(char.IsAsciiHexDigitLower)
                || VaultLayout.PathOf(id) != path;
        }

        return top != path && VaultLayout.FixedFiles.Any(file => file.Path == top);
    }

    /// <summary>Why a genuine head cannot be taken in, or null if it can.</summary>
    public FoostoreException? Obstacle(Commit ours, Commit incoming, Verdict verdict)
    {
        var marker = repository.Objects.Find(incoming.Tree, StoreFormats.VaultMarker);
        var isOtherMarker = marker != repository.Objects.Find(ours.Tree, StoreFormats.VaultMarker);
        if (isOtherMarker && LaterFormat(marker) is { } later)
        {
            // Under a key that a removed member has, the number proves nothing.
            return verdict.NeedsConsent ? Misplaced(StoreFormats.VaultMarker) : later;
        }

        if (verdict.NeedsConsent)
        {
            // Only its entries are merged; none of its files is checked out.
            return null;
        }

        if (isOtherMarker)
        {
            return Misplaced(StoreFormats.VaultMarker);
        }

        var changes = repository.Objects.Diff(ours.Tree, incoming.Tree);
        var misplaced = changes.Find(change => change.After is { } item && IsMisplaced(change.Path, item));
        return misplaced is null ? null : Misplaced(misplaced.Path);
    }

    private static FoostoreException Misplaced(string path) =>
        FoostoreException.Damaged($"Its head puts at '{path}' what no vault has there.");

    private FoostoreException? LaterFormat(TreeItem? marker)
    {
        if (marker is not { IsRegularFile: true } file)
        {
            return null;
        }

        using var blob = repository.Objects.Open(file.Id);
        var text = blob.Length <= LargestMarker ? blob.ReadAll() : [];
        try
        {
            VaultLayout.RefuseLaterFormat(text);
            return null;
        }
        catch (FoostoreException later)
        {
            return later;
        }
    }
}
