namespace Foostore.Git.Objects;

/// <summary>Git's words for the kinds of object.</summary>
internal static class ObjectKinds
{
    public static string Word(this ObjectKind kind) =>
        kind switch
        {
            ObjectKind.Commit => "commit",
            ObjectKind.Tree => "tree",
            ObjectKind.Blob => "blob",
            ObjectKind.Tag => "tag",
            _ => throw new InvalidDataException("An object is of an unknown kind."),
        };

    public static ObjectKind? TryParse(string word) =>
        word switch
        {
            "commit" => ObjectKind.Commit,
            "tree" => ObjectKind.Tree,
            "blob" => ObjectKind.Blob,
            "tag" => ObjectKind.Tag,
            _ => null,
        };
}
