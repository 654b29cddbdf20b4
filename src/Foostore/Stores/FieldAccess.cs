using Foostore.Entries;
using Foostore.Stores.Content;

namespace Foostore.Stores;

/// <summary>Reads entries for their fields.</summary>
internal static class FieldAccess
{
    /// <summary>A larger entry is a document, not a login.</summary>
    public const int LoginLimit = 256 * 1024;

    public static EntryFields ReadFields(this IStore store, Entry entry)
    {
        var content = store.ReadSmall(entry);
        if (!HasFields(entry, content))
        {
            throw FoostoreException.Refused(
                $"'{entry.Name}' is not UTF-8 text, so it has no fields and no password. "
                    + "If it is text in another encoding, convert it and add it again."
            );
        }

        return new EntryFields(entry.Name, content);
    }

    /// <summary>Changes the fields of an entry that may not exist yet. False if that changed nothing.</summary>
    public static bool UpdateFields(this IStore store, string name, Func<EntryFields, byte[]> change) =>
        store.Update(name, content =>
        {
            var changed = change(new EntryFields(name, content ?? []));
            if (changed is not { Length: <= EntryContent.SmallEntryLimit })
            {
                throw FoostoreException.Refused(
                    $"That would make '{name}' larger than {EntryContent.SmallEntryLimit >> 20} MiB, "
                        + "the limit for fields. Put the value in an entry of its own."
                );
            }

            return changed;
        });

    /// <summary>
    /// Passes each small text entry to <paramref name="pick"/>, on all cores, and returns what it picked in the
    /// entries' order. Closed files are left out. A damaged entry is reported, and the rest are read.
    /// </summary>
    public static List<T> ScanLogins<T>(
        this IStore store,
        IReadOnlyList<Entry> entries,
        Func<Entry, byte[], EntryInfo, T?> pick,
        Action<string> reportDamage
    )
        where T : class
    {
        var picked = new T?[entries.Count];
        var problems = new string?[entries.Count];
        Work.ForEach(entries.Count, at =>
        {
            var entry = entries[at];
            try
            {
                using var opened = store.Open(entry);
                if (TryReadLogin(entry, opened) is { } content)
                {
                    picked[at] = pick(entry, content, opened.Info);
                }
            }
            catch (FoostoreException error) when (error.Failure == Failure.Damaged)
            {
                problems[at] = ProblemOf(entry, error);
            }
        });
        foreach (var problem in problems.OfType<string>())
        {
            reportDamage(problem);
        }

        return [.. picked.OfType<T>()];
    }

    /// <summary>Null for a closed file, and for content that is large or binary.</summary>
    public static byte[]? TryReadLogin(Entry entry, EntryContent opened)
    {
        var content = opened.Info.Origin is null ? opened.Stream.ReadAllUpTo(LoginLimit) : null;
        return content is not null && HasFields(entry, content) ? content : null;
    }

    /// <summary>The error's message, with the entry's name in it.</summary>
    public static string ProblemOf(Entry entry, Exception error) =>
        error.Message.Contains($"'{entry.Name}'", StringComparison.Ordinal)
            ? error.Message
            : $"'{entry.Name}': {error.Message}";

    /// <summary>Text in an old encoding counts where the store does not mark the entry as binary.</summary>
    private static bool HasFields(Entry entry, byte[] content) =>
        entry.MarkedBinary ? ContentKind.IsText(content) : !content.Contains((byte)0);
}
