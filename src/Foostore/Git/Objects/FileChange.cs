namespace Foostore.Git.Objects;

/// <summary>A path whose file differs between two trees. Null means that there is none.</summary>
internal sealed record FileChange(string Path, TreeItem? Before, TreeItem? After);
