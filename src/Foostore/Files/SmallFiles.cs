using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Foostore.Files;

/// <summary>
/// Reads and writes for paths that are walked by the thousand: few system calls, and no exception for a missing file.
/// </summary>
internal static class SmallFiles
{
    /// <summary>An unbuffered stream, or null if there is no such file.</summary>
    public static FileStream? TryOpen(string path)
    {
        if (OperatingSystem.IsWindows())
        {
            return File.Exists(path)
                ? new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 0)
                : null;
        }

        return Opened(Libc.Open(path, Libc.ReadOnly), path) is { } descriptor
            ? new FileStream(new SafeFileHandle(descriptor, ownsHandle: true), FileAccess.Read, 0)
            : null;
    }

    public static byte[]? TryReadAll(string path)
    {
        using var file = TryOpen(path);
        if (file is null)
        {
            return null;
        }

        var bytes = GC.AllocateUninitializedArray<byte>((int)Math.Min(file.Length, Array.MaxLength));
        file.ReadExactly(bytes);
        return bytes;
    }

    public static string? TryReadText(string path) =>
        TryReadAll(path) is { } bytes ? System.Text.Encoding.UTF8.GetString(bytes).Trim() : null;

    public static void WriteNew(string path, ReadOnlySpan<byte> content)
    {
        using var file = PrivateFiles.CreateNew(path);
        file.Write(content);
    }

    /// <summary>What an open call gave: a descriptor, null for a missing file, or an error.</summary>
    public static int? Opened(int descriptor, ReadOnlySpan<char> path) =>
        descriptor >= 0 ? descriptor
        : Marshal.GetLastPInvokeError() is Libc.NoSuchFile or Libc.NotAFolder ? null
        : throw Libc.LastError(path.ToString());
}
