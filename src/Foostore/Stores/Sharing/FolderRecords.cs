using Foostore.Age.Crypto;
using Foostore.Stores.Vault;

namespace Foostore.Stores.Sharing;

/// <summary>
/// The records of shared folders. They are entries of the user's own vault, so that every release encrypts, merges
/// and keeps them. Each is named by the hash of its content, so two devices never write one name differently.
/// </summary>
internal sealed class FolderRecords(VaultStore own)
{
    public const string Prefix = ".foostore/folders/";

    private const int IdLength = 32;

    /// <summary>There from the first record on, so that a vault with none needs no listing to know that.</summary>
    private const string Marker = Prefix + "00000000000000000000000000000000";

    public static bool IsRecord(string name) =>
        name.Length == Prefix.Length + IdLength
        && name.StartsWith(Prefix, StringComparison.Ordinal)
        && name[Prefix.Length..].All(char.IsAsciiHexDigitLower);

    /// <summary>For each folder's vault, the record with the newest key.</summary>
    public List<FolderRecord> Latest() =>
        [
            .. Stored()
                .Select(stored => stored.Record)
                .OrderByDescending(record => record.Generation)
                .DistinctBy(record => record.Vault),
        ];

    /// <summary>Takes the place of the other records of that vault, and of that name.</summary>
    public void Save(FolderRecord record) =>
        Replace(other => other.Vault == record.Vault || other.Folder == record.Folder, record);

    public void Remove(Func<FolderRecord, bool> isMeant) => Replace(isMeant, null);

    private static string NameOf(byte[] content)
    {
        Span<byte> hash = stackalloc byte[Primitives.HashSize];
        Primitives.Sha256(content, hash);
        return Prefix + Convert.ToHexStringLower(hash[..(IdLength / 2)]);
    }

    private void Replace(Func<FolderRecord, bool> isOutdated, FolderRecord? record)
    {
        using var batch = own.BeginWrite();
        var stored = Stored();
        foreach (var (entry, _) in stored.Where(old => isOutdated(old.Record) && old.Record != record))
        {
            batch.Remove(entry);
        }

        if (record is not null && !stored.Exists(old => old.Record == record))
        {
            var content = record.ToJson();
            batch.Put(NameOf(content), content);
            batch.Put(Marker, "The entries here tell your devices of your shared folders. Keep them.\n"u8.ToArray());
        }

        batch.Commit();
    }

    private List<(Entry Entry, FolderRecord Record)> Stored()
    {
        if (own.Find(Marker) is null)
        {
            return [];
        }

        var below = Sorted.Entries.Below(own.List().Entries, Prefix).Where(entry => IsRecord(entry.Name));
        var read = own.ScanLogins(
            [.. below],
            (entry, content, _) => FolderRecord.TryParse(content) is { } record ? Tuple.Create(entry, record) : null,
            reportDamage: _ => { }
        );
        return read.ConvertAll(pair => pair.ToValueTuple());
    }
}
