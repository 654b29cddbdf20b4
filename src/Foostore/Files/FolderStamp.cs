using System.Buffers;
using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;

namespace Foostore.Files;

/// <summary>
/// A digest of the name, inode, owner, mode, size and times of everything below a folder. No program can change a
/// file and keep its change time, so equal stamps mean that nothing was touched. It is made on Linux only.
/// </summary>
internal sealed partial class FolderStamp
{
    private const int CurrentFolder = -100;
    private const int NoFollow = 0x100;
    private const int BasicFields = 0x7FF;
    private const int FolderKind = 4;

    // Places in struct statx and struct linux_dirent64.
    private const int StatusLength = 256;
    private const int OwnerAt = 20;
    private const int ModeAt = 28;
    private const int SizeEnd = 48;
    private const int ChangedAt = 96;
    private const int ModifiedEnd = 128;
    private const int RecordLengthAt = 16;
    private const int NameAt = 19;

    /// <summary>A file that changes twice within one tick of its file system's clock keeps its time.</summary>
    private static readonly TimeSpan FineTick = TimeSpan.FromMilliseconds(50);

    private static readonly TimeSpan CoarseTick = TimeSpan.FromSeconds(3);

    private readonly DateTime began = DateTime.UtcNow;
    private volatile bool isUnsure;

    private FolderStamp() { }

    /// <summary>Null where no sure stamp can be had, as when a file has only just changed.</summary>
    /// <param name="skipped">A name in the folder itself that is left out.</param>
    public static UInt128? Of(string folder, string skipped)
    {
        try
        {
            return OperatingSystem.IsLinux() ? new FolderStamp().Walk(folder, Encoding.UTF8.GetBytes(skipped)) : null;
        }
        catch (EntryPointNotFoundException)
        {
            return null;
        }
    }

    /// <summary>The same for one file, whether or not it has only just changed. Zero if there is none.</summary>
    public static UInt128 OfFile(string path)
    {
        Span<byte> status = stackalloc byte[StatusLength];
        if (Status(CurrentFolder, Encoding.UTF8.GetBytes(path + '\0'), NoFollow, BasicFields, status) != 0)
        {
            return UInt128.Zero;
        }

        var hash = new XxHash128();
        Append(hash, status);
        return hash.GetCurrentHashAsUInt128();
    }

    private static void Append(XxHash128 hash, ReadOnlySpan<byte> status)
    {
        hash.Append(status[OwnerAt..SizeEnd]);
        hash.Append(status[ChangedAt..ModifiedEnd]);
    }

    [LibraryImport("libc", EntryPoint = "statx")]
    private static partial int Status(int folder, ReadOnlySpan<byte> name, int flags, uint mask, Span<byte> status);

    [LibraryImport("libc", EntryPoint = "getdents64")]
    private static partial nint ReadRecords(int folder, Span<byte> records, nint length);

    private UInt128? Walk(string root, byte[] skipped)
    {
        var whole = new XxHash128();
        Listed[] level = [List(root, skipped)];
        while (level.Length > 0 && !isUnsure)
        {
            Array.ForEach(level, listed => whole.Append(listed.Digest));
            List<string> below = [.. level.SelectMany(listed => listed.Folders)];
            level = Work.Map(below, folder => List(folder, skipped: []));
        }

        return isUnsure ? null : whole.GetCurrentHashAsUInt128();
    }

    private Listed List(string folder, ReadOnlySpan<byte> skipped)
    {
        var descriptor = Libc.Open(folder, Libc.ReadOnly);
        if (descriptor < 0)
        {
            isUnsure = true;
            return new Listed([], []);
        }

        var hash = new XxHash128();
        var folders = new List<string>();
        var buffer = ArrayPool<byte>.Shared.Rent(32 * 1024);
        try
        {
            for (var rest = Next(descriptor, buffer); !rest.IsEmpty; rest = Next(descriptor, buffer))
            {
                while (!rest.IsEmpty)
                {
                    var record = rest[..BitConverter.ToUInt16(rest[RecordLengthAt..])];
                    rest = rest[record.Length..];
                    var terminated = record[NameAt..];
                    var name = terminated[..terminated.IndexOf((byte)0)];
                    if (name is [(byte)'.'] or [(byte)'.', (byte)'.'] || name.SequenceEqual(skipped))
                    {
                        continue;
                    }

                    hash.Append(name);
                    if (AppendStatus(hash, descriptor, terminated) == FileKind.Folder)
                    {
                        folders.Add(Path.Join(folder, Encoding.UTF8.GetString(name)));
                    }
                }
            }

            return new Listed(hash.GetCurrentHash(), folders);
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(buffer);
            _ = Libc.Close(descriptor);
        }
    }

    private ReadOnlySpan<byte> Next(int descriptor, byte[] buffer)
    {
        var length = (int)ReadRecords(descriptor, buffer, buffer.Length);
        if (length < 0)
        {
            isUnsure = true;
            return [];
        }

        return buffer.AsSpan(0, length);
    }

    private FileKind AppendStatus(XxHash128 hash, int folder, ReadOnlySpan<byte> terminatedName)
    {
        Span<byte> status = stackalloc byte[StatusLength];
        if (Status(folder, terminatedName, NoFollow, BasicFields, status) != 0 || HasJustChanged(status))
        {
            isUnsure = true;
            return FileKind.Missing;
        }

        Append(hash, status);
        return BitConverter.ToUInt16(status[ModeAt..]) >> 12 == FolderKind ? FileKind.Folder : FileKind.Regular;
    }

    private bool HasJustChanged(ReadOnlySpan<byte> status)
    {
        var seconds = BitConverter.ToInt64(status[ChangedAt..]);
        var nanoseconds = BitConverter.ToUInt32(status[(ChangedAt + sizeof(long))..]);
        var changed = (seconds * TimeSpan.TicksPerSecond) + (nanoseconds / TimeSpan.NanosecondsPerTick);
        var tick = nanoseconds == 0 ? CoarseTick : FineTick;
        return changed > (began - tick - DateTime.UnixEpoch).Ticks;
    }

    private sealed record Listed(byte[] Digest, List<string> Folders);
}
