using System.Text;

namespace Foostore.Files;

/// <summary>
/// Reads many small files of one folder, with three system calls each and without walking the folder's path again.
/// </summary>
internal sealed class FolderReader(string folder) : IDisposable
{
    private readonly int? descriptor = OperatingSystem.IsWindows()
        ? null
        : SmallFiles.Opened(Libc.Open(folder, Libc.ReadOnly), folder);

    /// <summary>Reads as much of a file as fits. Gives the length read, or null if there is no such file.</summary>
    public unsafe int? TryReadStart(ReadOnlySpan<char> name, Span<byte> buffer)
    {
        if (descriptor is null)
        {
            using var stream = SmallFiles.TryOpen(Path.Join(folder, name));
            return stream?.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
        }

        Span<byte> terminated = stackalloc byte[Encoding.UTF8.GetByteCount(name) + 1];
        terminated[Encoding.UTF8.GetBytes(name, terminated)] = 0;
        if (SmallFiles.Opened(Libc.OpenIn(descriptor.Value, terminated, Libc.ReadOnly), name) is not { } file)
        {
            return null;
        }

        fixed (byte* start = buffer)
        {
            var read = (int)Libc.Read(file, start, buffer.Length);
            var error = read < 0 ? Libc.LastError(name.ToString()) : null;
            _ = Libc.Close(file);
            return error is null ? read : throw error;
        }
    }

    public void Dispose() => _ = descriptor is { } open ? Libc.Close(open) : 0;
}
