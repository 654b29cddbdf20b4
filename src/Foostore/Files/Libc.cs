using System.Runtime.InteropServices;

namespace Foostore.Files;

/// <summary>The Unix file calls that .NET lacks, or wraps at a cost that shows over 100,000 files.</summary>
internal static unsafe partial class Libc
{
    public const int NoSuchFile = 2;
    public const int Interrupted = 4;
    public const int AccessDenied = 13;
    public const int NotAFolder = 20;
    public const int LockExclusive = 2;
    public const int LockWithoutWaiting = 4;

    /// <summary>O_RDONLY | O_CLOEXEC | O_NONBLOCK: a FIFO in place of a file must not hang the reader.</summary>
    public static int ReadOnly { get; } = OperatingSystem.IsMacOS() ? 0x1000004 : 0x80800;

    [LibraryImport("libc", EntryPoint = "open", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Open(string path, int flags);

    /// <summary>The name ends in a zero byte.</summary>
    [LibraryImport("libc", EntryPoint = "openat", SetLastError = true)]
    public static partial int OpenIn(int folder, ReadOnlySpan<byte> name, int flags);

    [LibraryImport("libc", EntryPoint = "read", SetLastError = true)]
    public static partial nint Read(int descriptor, byte* buffer, nint count);

    [LibraryImport("libc", EntryPoint = "write", SetLastError = true)]
    public static partial nint Write(int descriptor, byte* buffer, nint count);

    [LibraryImport("libc", EntryPoint = "close")]
    public static partial int Close(int descriptor);

    [LibraryImport("libc", EntryPoint = "fsync", SetLastError = true)]
    public static partial int Fsync(int descriptor);

    [LibraryImport("libc", EntryPoint = "syncfs", SetLastError = true)]
    public static partial int SyncFileSystem(int descriptor);

    /// <summary>Only for commands that take no further argument.</summary>
    [LibraryImport("libc", EntryPoint = "fcntl")]
    public static partial int Control(int descriptor, int command);

    [LibraryImport("libc", EntryPoint = "flock", SetLastError = true)]
    public static partial int Flock(int descriptor, int operation);

    [LibraryImport("libc", EntryPoint = "rename", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Rename(string from, string to);

    /// <summary>stat, in the one layout that .NET gives it on every Unix: flags, then the mode.</summary>
    [LibraryImport("libSystem.Native", EntryPoint = "SystemNative_Stat", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Status(string path, Span<int> status);

    /// <summary>As <see cref="Status"/>, but a link is not followed.</summary>
    [LibraryImport("libSystem.Native", EntryPoint = "SystemNative_LStat", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int LinkStatus(string path, Span<int> status);

    [LibraryImport("libc", EntryPoint = "geteuid")]
    public static partial uint UserId();

    public static IOException LastError(string path) =>
        new($"{Marshal.GetLastPInvokeErrorMessage()}: '{path}'", Marshal.GetLastPInvokeError());
}
