using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Foostore.Files;

/// <summary>
/// Like <see cref="AtomicFile"/>, for plaintext and large files in the user's own folders. On Linux it has no name
/// until it is whole, so a killed process leaves nothing behind, and the disk works while the writer does.
/// </summary>
internal sealed partial class OutputFile : SequentialStream
{
    private const int WriteBackEvery = 8 << 20;

    private readonly string destination;
    private readonly string temporary;
    private FileStream file;
    private bool hasName;
    private long unflushed;
    private Task writeBack = Task.CompletedTask;

    public OutputFile(string path)
    {
        destination = Path.GetFullPath(path);
        PrivateFiles.CreateFolder(Folder);
        temporary = Path.Combine(Folder, $".foostore-{Random.Shared.NextInt64():x16}.tmp");
        file = TryCreateUnnamed(Folder) ?? CreateNamed();
    }

    public override bool CanWrite => true;

    public UnixFileMode Mode { get; init; } = PrivateFiles.FileMode;

    public DateTimeOffset? Time { get; init; }

    private string Folder => Path.GetDirectoryName(destination)!;

    private int Descriptor => (int)file.SafeFileHandle.DangerousGetHandle();

    /// <summary>Whether this is the name of a file that was not yet whole.</summary>
    public static bool IsTemporary(string path) =>
        Path.GetFileName(path).Split('-', '.') is ["", "foostore", { Length: 16 } number, "tmp"]
        && number.All(char.IsAsciiHexDigitLower);

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        const uint StartWriting = 2;
        Interruption.ThrowIfRequested();
        file.Write(buffer);
        unflushed += buffer.Length;
        if (!hasName && unflushed >= WriteBackEvery && writeBack.IsCompleted)
        {
            (unflushed, var descriptor) = (0, Descriptor);
            writeBack = Task.Run(() => SyncFileRange(descriptor, 0, 0, StartWriting));
        }
    }

    /// <param name="keepOldAs">Where the file that is replaced goes. The path itself is never empty meanwhile.</param>
    public void Commit(bool overwrite, string? keepOldAs = null)
    {
        writeBack.Wait();
        Finish();
        if (!hasName && !TryName())
        {
            // Android forbids hard links, and a container may lack /proc.
            using var unnamed = file;
            file = CreateNamed();
            unnamed.Position = 0;
            unnamed.CopyTo(file);
            Finish();
        }

        file.Dispose();
        if (keepOldAs is null)
        {
            File.Move(temporary, destination, overwrite);
        }
        else
        {
            File.Replace(temporary, destination, keepOldAs);
        }

        hasName = false;
        Durability.Flush(Folder);
    }

    protected override void Dispose(bool disposing)
    {
        writeBack.Wait();
        file.Dispose();
        if (hasName)
        {
            File.Delete(temporary);
        }

        base.Dispose(disposing);
    }

    private static FileStream? TryCreateUnnamed(string folder)
    {
        // O_TMPFILE | O_RDWR | O_CLOEXEC, whose value depends on the processor.
        var flags = RuntimeInformation.ProcessArchitecture switch
        {
            Architecture.X64 => 0x490002,
            Architecture.Arm64 => 0x484002,
            _ => 0,
        };
        return
            OperatingSystem.IsLinux()
            && flags != 0
            && Open(folder, flags, (uint)PrivateFiles.FileMode) is >= 0 and var descriptor
            ? new FileStream(new SafeFileHandle(descriptor, ownsHandle: true), FileAccess.ReadWrite, bufferSize: 0)
            : null;
    }

    [LibraryImport("libc", EntryPoint = "open", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Open(string path, int flags, uint mode);

    [LibraryImport("libc", EntryPoint = "linkat", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int LinkAt(int fromFolder, string from, int toFolder, string to, int flags);

    [LibraryImport("libc", EntryPoint = "sync_file_range")]
    private static partial int SyncFileRange(int descriptor, long offset, long length, uint flags);

    private FileStream CreateNamed()
    {
        var named = PrivateFiles.CreateNew(temporary);
        hasName = true;
        return named;
    }

    private bool TryName()
    {
        const int CurrentFolder = -100,
            FollowLink = 0x400;
        return hasName =
            LinkAt(CurrentFolder, $"/proc/self/fd/{Descriptor}", CurrentFolder, temporary, FollowLink) == 0;
    }

    private void Finish()
    {
        if (!OperatingSystem.IsWindows() && Mode != PrivateFiles.FileMode)
        {
            File.SetUnixFileMode(file.SafeFileHandle, Mode);
        }

        if (Time is { } time)
        {
            File.SetLastWriteTimeUtc(file.SafeFileHandle, time.UtcDateTime);
        }

        file.Flush(flushToDisk: true);
    }
}
