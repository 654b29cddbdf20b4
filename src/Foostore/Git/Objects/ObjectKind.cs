namespace Foostore.Git.Objects;

/// <summary>The values are the type numbers in a pack.</summary>
internal enum ObjectKind
{
    Commit = 1,
    Tree = 2,
    Blob = 3,
    Tag = 4,
}
