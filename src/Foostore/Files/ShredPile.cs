namespace Foostore.Files;

/// <summary>
/// A hidden folder for files on their way to the shredder. Moving a file there first means that its own path never
/// holds half-overwritten bytes, and that the next run can tell what a killed one left. Only what is safe elsewhere
/// goes in.
/// </summary>
internal sealed class ShredPile
{
    private const string Prefix = ".foostore-shred-";

    public ShredPile(string folder)
    {
        Root = Path.Combine(folder, $"{Prefix}{Random.Shared.NextInt64():x16}");
        PrivateFiles.CreateFolder(Root);
    }

    public string Root { get; }

    public static bool IsPile(string path) =>
        Path.GetFileName(path) is var name
        && name.StartsWith(Prefix, StringComparison.Ordinal)
        && name.Length == Prefix.Length + 16;

    public static IEnumerable<string> LeftIn(string folder) =>
        Directory.Exists(folder)
            ? Directory
                .GetDirectories(
                    folder,
                    Prefix + "*",
                    new EnumerationOptions { AttributesToSkip = FileAttributes.ReparsePoint }
                )
                .Where(path => IsPile(path) && (FileStatus.Of(path).Owner is not { } owner || owner == Libc.UserId()))
            : [];

    public string PlaceFor(string file) => Path.Combine(Root, Path.GetFileName(file));
}
