namespace Foostore.Files;

internal static class Links
{
    /// <summary>Where a link finally points, or the path itself if it is none.</summary>
    public static string Follow(string path) =>
        new FileInfo(path) is { LinkTarget: not null } link
            ? link.ResolveLinkTarget(returnFinalTarget: true)!.FullName
            : path;
}
