using System.Buffers;
using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;

namespace Foostore.Files;

/// <summary>
/// For each folder of a tree, a digest of the name, inode, owner, mode, size and times of its files. No program can
/// change a file and keep its change time, so an equal stamp means that none was touched. They are made on Linux only.
/// </summary>
internal sealed partial class FolderStamps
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
    private readonly string root;
    private volatile bool hasFailed;

    private FolderStamps(string root) => this.root = root;

    /// <summary>The stamp of a folder with a file that has only just changed. It vouches for nothing.</summary>
    public static UInt128 Unsettled => UInt128.Zero;

    /// <summary>By relative path, which is empty for the root. Null if some folder cannot be read.</summary>
    /// <param name="skipped">A name in the root that is left out.</param>
    public static Dictionary<string, UInt128>? Below(string root, string skipped)
    {
        try
        {
            return OperatingSystem.IsLinux() ? new FolderStamps(root).Walk(Encoding.UTF8.GetBytes(skipped)) : null;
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
        var name = Encoding.UTF8.GetBytes(path + '\0');
        try
        {
            if (!OperatingSystem.IsLinux() || Status(CurrentFolder, name, NoFollow, BasicFields, status) != 0)
            {
                return UInt128.Zero;
            }
        }
        catch (EntryPointNotFoundException)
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

    private Dictionary<string, UInt128>? Walk(byte[] skipped)
    {
        var stamps = new Dictionary<string, UInt128>();
        Listed[] level = [List("", skipped)];
        while (level.Length > 0 && !hasFailed)
        {
            Array.ForEach(level, listed => stamps[listed.Folder] = listed.Stamp);
            List<string> below = [.. level.SelectMany(listed => listed.Subfolders)];
            level = Work.Map(below, folder => List(folder, skipped: []));
        }

        return hasFailed ? null : stamps;
    }

    private Listed List(string folder, ReadOnlySpan<byte> skipped)
    {
        var listed = new Listed(folder);
        var descriptor = Libc.Open(Path.Join(root, folder), Libc.ReadOnly);
        if (descriptor < 0)
        {
            hasFailed = true;
            return listed;
        }

        var buffer = ArrayPool<byte>.Shared.Rent(32 * 1024);
        try
        {
            for (var rest = Next(descriptor, buffer); !rest.IsEmpty; rest = Next(descriptor, buffer))
            {
                while (!rest.IsEmpty)
                {
                    var record = rest[..BitConverter.ToUInt16(rest[RecordLengthAt..])];
                    rest = rest[record.Length..];
                    Add(listed, descriptor, record[NameAt..], skipped);
                }
            }

            return listed;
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
            hasFailed = true;
            return [];
        }

        return buffer.AsSpan(0, length);
    }

    private void Add(Listed listed, int descriptor, ReadOnlySpan<byte> terminatedName, ReadOnlySpan<byte> skipped)
    {
        var name = terminatedName[..terminatedName.IndexOf((byte)0)];
        if (name is [(byte)'.'] or [(byte)'.', (byte)'.'] || name.SequenceEqual(skipped))
        {
            return;
        }

        Span<byte> status = stackalloc byte[StatusLength];
        if (Status(descriptor, terminatedName, NoFollow, BasicFields, status) != 0)
        {
            hasFailed = true;
            return;
        }

        listed.Hash.Append(terminatedName[..(name.Length + 1)]);
        if (BitConverter.ToUInt16(status[ModeAt..]) >> 12 == FolderKind)
        {
            listed.Subfolders.Add(Path.Join(listed.Folder, Encoding.UTF8.GetString(name)));
            return;
        }

        Append(listed.Hash, status);
        listed.IsUnsettled |= HasJustChanged(status);
    }

    private bool HasJustChanged(ReadOnlySpan<byte> status)
    {
        var seconds = BitConverter.ToInt64(status[ChangedAt..]);
        var nanoseconds = BitConverter.ToUInt32(status[(ChangedAt + sizeof(long))..]);
        var changed = (seconds * TimeSpan.TicksPerSecond) + (nanoseconds / TimeSpan.NanosecondsPerTick);
        var tick = nanoseconds == 0 ? CoarseTick : FineTick;
        return changed > (began - tick - DateTime.UnixEpoch).Ticks;
    }

    private sealed class Listed(string folder)
    {
        public string Folder => folder;

        public XxHash128 Hash { get; } = new();

        public List<string> Subfolders { get; } = [];

        public bool IsUnsettled { get; set; }

        public UInt128 Stamp => IsUnsettled ? Unsettled : Hash.GetCurrentHashAsUInt128();
    }
}
