using Foostore.Entries;
using Foostore.Stores.Content;
using Foostore.Text;

namespace Foostore.Stores;

/// <summary>Whole-entry reads and writes, for content that fits in memory.</summary>
internal static class StoreExtensions
{
    public static Entry Require(this IStore store, string name) =>
        store.Find(name)
        ?? throw FoostoreException.NotFound(
            $"There is no entry named '{name}'. 'foostore ls' lists the names.{store.SuggestFor(name)}"
        );

    /// <summary>
    /// An entry found earlier, as the store has it now, or null. Of two with one name, it is the same one.
    /// </summary>
    public static Entry? Refresh(this IStore store, Entry entry)
    {
        var named = store.Find(entry.Name);
        if (named?.Id == entry.Id)
        {
            return named;
        }

        var listed = store.List().Entries.FirstOrDefault(other => other.Id == entry.Id && other.Name == entry.Name);
        return listed ?? named;
    }

    /// <summary>The whole content, or null if it is larger than <see cref="EntryContent.SmallEntryLimit"/>.</summary>
    public static byte[]? TryReadSmall(this IStore store, Entry entry)
    {
        using var content = store.Open(entry);
        return content.Stream.ReadAllUpTo(EntryContent.SmallEntryLimit);
    }

    public static byte[] ReadSmall(this IStore store, Entry entry) =>
        store.TryReadSmall(entry)
        ?? throw FoostoreException.Refused(
            $"'{entry.Name}' is larger than {EntryContent.SmallEntryLimit >> 20} MiB, "
                + "too large for this command. Use 'show' or 'export'."
        );

    /// <summary>The names near a missing one, to end a message with. It never changes how the miss ends.</summary>
    public static string SuggestFor(this IStore store, string typed)
    {
        try
        {
            var notJoined = store.Absences().Where(absence => absence.Kind == AbsenceKind.NotJoined);
            if (notJoined.FirstOrDefault(folder => typed.StartsWith(folder.Name, StringComparison.Ordinal)) is { } away)
            {
                return $" This device has not joined the shared folder '{away.Name}': see 'foostore folder ls'.";
            }

            return NearWords.Suggest(NearWords.AmongNames(typed, store.List().Entries.Select(entry => entry.Name)));
        }
        catch (Exception error) when (error is FoostoreException or IOException or UnauthorizedAccessException)
        {
            return "";
        }
    }

    /// <summary>
    /// For names that come from a file and not from the user: only a destination in a shared folder may share them.
    /// </summary>
    /// <param name="destination">The folder or name that the user gave, if any.</param>
    /// <param name="advice">How to give one.</param>
    public static void RefuseUnaskedSharing(
        this IStore store,
        IEnumerable<string> names,
        string? destination,
        string advice
    )
    {
        var asked = EntryName.Tidy(destination?.TrimEnd('/') ?? "") + "/";
        var folders = store.Parts.Select(part => part.SharedFolder).OfType<string>();
        foreach (var folder in folders.Where(folder => !asked.StartsWith(folder, StringComparison.Ordinal)))
        {
            var inside = names.Where(name => name.StartsWith(folder, StringComparison.Ordinal));
            if (inside.FirstOrDefault(name => store.SharedFolderOf(name) is not null) is { } shared)
            {
                throw FoostoreException.Refused(
                    $"'{shared}' would be in the shared folder '{folder}', where other people read it, so nothing "
                        + $"was stored. {advice}: another one keeps it yours, and '{folder}' shares it."
                );
            }
        }
    }

    public static void Put(this IWriteBatch batch, string name, byte[] content, EntryInfo? info = null) =>
        batch.Put(name, new MemoryStream(content, writable: false), info);

    /// <summary>
    /// Read-modify-write under the lock. <paramref name="change"/> gets null for a missing entry.
    /// Nothing is written, and the result is false, if it returns the same bytes.
    /// </summary>
    public static bool Update(this IStore store, string name, Func<byte[]?, byte[]> change)
    {
        using var batch = store.BeginWrite();
        var entry = store.Find(name);
        var before = entry is null ? null : store.ReadSmall(entry);
        var after = change(before);
        if (before is not null && before.AsSpan().SequenceEqual(after))
        {
            return false;
        }

        if (entry is null)
        {
            batch.Put(name, after);
        }
        else
        {
            batch.Replace(entry, new MemoryStream(after, writable: false));
        }

        batch.Commit();
        return true;
    }
}
