using Foostore.Age;
using Foostore.Age.Files;
using Foostore.Files;

namespace Foostore.Stores.Vault;

/// <summary>
/// One file of the local state, encrypted to the newest store key. Keys only grow, so it still opens after a
/// rotation, and the PIN has no part in it.
/// </summary>
internal sealed class DeviceEntries(VaultStore vault) : IDeviceEntries
{
    public const int SizeLimit = 16 * 1024 * 1024;

    private const string FirstLine = "foostore device entries 1";

    /// <summary>Enough of an age header to hold its random share.</summary>
    private const int StampLength = 96;

    private readonly string path = vault.Repository.StatePath("device-entries");

    public string Stamp
    {
        get
        {
            using var file = SmallFiles.TryOpen(path);
            Span<byte> start = stackalloc byte[StampLength];
            _ = file?.ReadAtLeast(start, StampLength, throwOnEndOfStream: false);
            return file is null ? "" : Convert.ToHexString(start);
        }
    }

    public Dictionary<string, DeviceEntry> Read()
    {
        if (SmallFiles.TryReadAll(path) is not { } ciphertext)
        {
            return [];
        }

        try
        {
            return Parse(AgeFile.Decrypt(ciphertext, [.. vault.Current.Keyring.Keys.Select(key => key.Identity)]));
        }
        catch (Exception error) when (error is AgeException or EndOfStreamException or InvalidDataException)
        {
            throw FoostoreException.Failed(
                $"{path}, which holds the items of this device only, is damaged or is not this vault's. "
                    + "Put it back from a backup, or move it away to go on without them.",
                error
            );
        }
    }

    /// <summary>Read-modify-write, under a lock of its own: the writers' lock would start a sync.</summary>
    public void Update(Action<Dictionary<string, DeviceEntry>> change)
    {
        Ownership.Require(vault.Repository.GitFolder);
        using var held = FileLock.Wait(path + "-lock");
        var entries = Read();
        change(entries);
        var plaintext = Pack(entries);
        if (plaintext.Length > SizeLimit)
        {
            throw FoostoreException.Refused($"The items of this device only would take over {SizeLimit >> 20} MiB.");
        }

        AtomicFile.Write(path, AgeFile.Encrypt(plaintext, [vault.Current.Key.Identity.Recipient]));
    }

    private static Dictionary<string, DeviceEntry> Parse(byte[] plaintext)
    {
        using var reader = new BinaryReader(new MemoryStream(plaintext));
        if (reader.ReadString() != FirstLine)
        {
            throw new InvalidDataException();
        }

        var entries = new Dictionary<string, DeviceEntry>();
        while (reader.BaseStream.Position < plaintext.Length)
        {
            var name = reader.ReadString();
            var created = new DateTimeOffset(reader.ReadInt64(), TimeSpan.Zero);
            var modified = new DateTimeOffset(reader.ReadInt64(), TimeSpan.Zero);
            entries[name] = new DeviceEntry(reader.ReadBytes(reader.ReadInt32()), created, modified);
        }

        return entries;
    }

    private static byte[] Pack(Dictionary<string, DeviceEntry> entries)
    {
        var plaintext = new MemoryStream();
        using var writer = new BinaryWriter(plaintext);
        writer.Write(FirstLine);
        foreach (var (name, stored) in entries)
        {
            writer.Write(name);
            writer.Write(stored.Created.UtcTicks);
            writer.Write(stored.Modified.UtcTicks);
            writer.Write(stored.Content.Length);
            writer.Write(stored.Content);
        }

        return plaintext.ToArray();
    }
}
