namespace Foostore.Git.Objects;

/// <summary>What a tree holds under one name.</summary>
internal readonly record struct TreeItem(int Mode, ObjectId Id)
{
    // Git's octal 40000, 100644 and 100755.
    public const int FolderMode = 0x4000;
    public const int FileMode = 0x81A4;
    public const int ProgramMode = 0x81ED;

    public bool IsFolder => Mode == FolderMode;

    /// <summary>Not a folder, a link or a submodule.</summary>
    public bool IsRegularFile => Mode >> 12 == FileMode >> 12;

    public string OctalMode => Convert.ToString(Mode, 8);

    public static TreeItem File(ObjectId blob) => new(FileMode, blob);
}
