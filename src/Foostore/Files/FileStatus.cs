using System.Runtime.InteropServices;

namespace Foostore.Files;

/// <summary>What .NET does not tell about a path. A link is not followed.</summary>
/// <param name="HasOtherNames">It has hard links. Known only where Linux's libc has statx.</param>
/// <param name="Owner">The user id. Not known on Windows.</param>
internal readonly partial record struct FileStatus(FileKind Kind, bool HasOtherNames = false, uint? Owner = null)
{
    private const int MaxLinks = 40;
    private const int SocketType = 12;

    /// <summary>It is special, but no socket. Not known on Windows.</summary>
    public bool IsPipeOrDevice { get; init; }

    public static FileStatus Of(string path) => AskLinux(path) ?? AskRuntime(path);

    /// <summary>Such a path is written to, never replaced.</summary>
    public static bool IsDevice(string path) =>
        path is "/dev/stdout" or "/dev/stderr"
        || path.StartsWith("/dev/fd/", StringComparison.Ordinal)
        || Of(RealPath(path)).Kind == FileKind.Special;

    /// <summary>The absolute path with every link resolved, as far as it exists.</summary>
    public static string RealPath(string path) =>
        RealPath(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)), links: 0);

    private static string RealPath(string path, int links)
    {
        if (Path.GetDirectoryName(path) is not { } parent)
        {
            return path;
        }

        parent = RealPath(parent, links);
        path = Path.Join(parent, Path.GetFileName(path));
        return new FileInfo(path).LinkTarget is { } target && links < MaxLinks
            ? RealPath(Path.TrimEndingDirectorySeparator(Path.GetFullPath(target, parent)), links + 1)
            : path;
    }

    private static FileStatus? AskLinux(string path)
    {
        const int CurrentFolder = -100,
            NoFollow = 0x100,
            WantTypeLinksAndOwner = 0xD,
            LinksWord = 4,
            OwnerWord = 5,
            ModeHalfWord = 14;
        Span<uint> status = stackalloc uint[64];
        try
        {
            if (!OperatingSystem.IsLinux() || Statx(CurrentFolder, path, NoFollow, WantTypeLinksAndOwner, status) != 0)
            {
                return null;
            }
        }
        catch (EntryPointNotFoundException)
        {
            return null;
        }

        var type = MemoryMarshal.Cast<uint, ushort>(status)[ModeHalfWord] >> 12;
        var kind = type switch
        {
            8 => FileKind.Regular,
            4 => FileKind.Folder,
            10 => FileKind.Link,
            _ => FileKind.Special,
        };
        return new FileStatus(kind, kind == FileKind.Regular && status[LinksWord] > 1, status[OwnerWord])
        {
            IsPipeOrDevice = kind == FileKind.Special && type != SocketType,
        };
    }

    /// <summary>Also for a libc without statx, such as an older musl or Android's.</summary>
    private static FileStatus AskRuntime(string path)
    {
        const int ModeWord = 1,
            OwnerWord = 2;
        var kind = KindOf(path);
        Span<int> status = stackalloc int[64];
        if (OperatingSystem.IsWindows() || kind == FileKind.Missing || Libc.LinkStatus(path, status) != 0)
        {
            return new FileStatus(kind);
        }

        return new FileStatus(kind, Owner: (uint)status[OwnerWord])
        {
            IsPipeOrDevice = kind == FileKind.Special && status[ModeWord] >> 12 != SocketType,
        };
    }

    private static FileKind KindOf(string path)
    {
        var file = new FileInfo(path);
        return file.LinkTarget is not null ? FileKind.Link
            : Directory.Exists(path) ? FileKind.Folder
            : !file.Exists ? FileKind.Missing
            : FileTree.IsRegular(path) ? FileKind.Regular
            : FileKind.Special;
    }

    [LibraryImport("libc", EntryPoint = "statx", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Statx(int folder, string path, int flags, uint mask, Span<uint> status);
}
