using Foostore.Age.Crypto;
using Foostore.Files;
using Foostore.Git;
using Foostore.Text;

namespace Foostore.Safes;

/// <summary>
/// What this device remembers, and never shares: which files it opened and as what, and which it closed itself.
/// It holds only keyed hashes. Losing it loses nothing; the commands then ask for more to be said explicitly.
/// </summary>
/// <param name="root">That of a safe of its own, whose records move with it and which needs no approvals.</param>
internal sealed class SafeLedger(Func<string> findFolder, string? root)
{
    private string Folder => field ??= findFolder();

    // A classic store that has never been written to may have no repository yet, and then has no records either.
    public static SafeLedger OfStore(string storeRoot) =>
        new(
            () =>
                Repository.TryOpen(storeRoot)?.StatePath("safe") ?? Path.Combine(storeRoot, ".git", "foostore", "safe"),
            root: null
        );

    public static SafeLedger Of(SafeFolder safe) => new(() => safe.Opened, safe.Root);

    public void RecordOpened(string path, byte[] digest)
    {
        PrivateFiles.CreateFolder(Folder);
        using var record = PrivateFiles.Open(OpenRecord(path), FileMode.Create, FileShare.ReadWrite);
        record.Write(Mac(Spell(path), digest));
    }

    public bool WasOpenedAs(string path, byte[] digest) =>
        File.Exists(OpenRecord(path))
        && File.ReadAllBytes(OpenRecord(path)).AsSpan().SequenceEqual(Mac(Spell(path), digest));

    public DateTimeOffset? OpenedAt(string path) =>
        File.Exists(OpenRecord(path)) ? File.GetLastWriteTimeUtc(OpenRecord(path)) : null;

    public void ForgetOpened(string path) => Delete(OpenRecord(path));

    /// <summary>Notes that the user chose this place for this file.</summary>
    public void Approve(SafeFile file)
    {
        if (root is not null)
        {
            return;
        }

        PrivateFiles.CreateFolder(Folder);
        PrivateFiles.Open(Approval(file), FileMode.Create, FileShare.ReadWrite).Dispose();
    }

    public bool IsApproved(SafeFile file) => File.Exists(Approval(file));

    public void ForgetApproval(SafeFile file) => Delete(Approval(file));

    private static void Delete(string record)
    {
        if (File.Exists(record))
        {
            File.Delete(record);
        }
    }

    private static byte[] Mac(ReadOnlySpan<byte> key, ReadOnlySpan<byte> message)
    {
        var mac = new byte[Primitives.HashSize];
        Primitives.HmacSha256(key, message, mac);
        return mac;
    }

    private byte[] Spell(string path) => LosslessUtf8.Encode(root is null ? path : Path.GetRelativePath(root, path));

    // This exists only while the file itself lies at that path for anyone to see.
    private string OpenRecord(string path) => Record("opened"u8, path);

    // This outlasts the file, so its key is the file's time, which only the encrypted entry knows.
    private string Approval(SafeFile file) => Record(BitConverter.GetBytes(file.Origin.FileTime.UtcTicks), file.Path);

    private string Record(ReadOnlySpan<byte> key, string path) =>
        Path.Combine(Folder, Convert.ToHexStringLower(Mac(key, Spell(path)), 0, 16));
}
