using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Foostore.Files;

/// <summary>Reads and writes for paths that are walked by the thousand: few system calls, and no exception for a missing file.</summary>
internal static class SmallFiles
{
    /// <summary>An unbuffered stream, or null if there is no such file.</summary>
    public static FileStream? TryOpen(string path)
    {
        if (OperatingSystem.IsWindows())
        {
            return File.Exists(path) ? new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 0) : null;
        }

        return TryOpenDescriptor(path) is { } descriptor ? new FileStream(new SafeFileHandle(descriptor, ownsHandle: true), FileAccess.Read, 0) : null;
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

    public static string? TryReadText(string path) => TryReadAll(path) is { } bytes ? System.Text.Encoding.UTF8.GetString(bytes).Trim() : null;

    /// <summary>Reads as much of the file as fits. Gives the length read, or null if there is no such file.</summary>
    public static unsafe int? TryReadStart(string path, Span<byte> buffer)
    {
        if (OperatingSystem.IsWindows())
        {
            using var file = TryOpen(path);
            return file?.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
        }

        if (TryOpenDescriptor(path) is not { } descriptor)
        {
            return null;
        }

        fixed (byte* start = buffer)
        {
            var read = (int)Libc.Read(descriptor, start, buffer.Length);
            var error = read < 0 ? Libc.LastError(path) : null;
            _ = Libc.Close(descriptor);
            return error is null ? read : throw error;
        }
    }

    public static void WriteNew(string path, ReadOnlySpan<byte> content)
    {
        using var file = PrivateFiles.CreateNew(path);
        file.Write(content);
    }

    private static int? TryOpenDescriptor(string path) =>
        Libc.Open(path, Libc.ReadOnly) is >= 0 and var descriptor ? descriptor
        : Marshal.GetLastPInvokeError() is Libc.NoSuchFile or Libc.NotAFolder ? null
        : throw Libc.LastError(path);
}
