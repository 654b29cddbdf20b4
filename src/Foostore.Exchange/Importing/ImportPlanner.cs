using System.Security.Cryptography;
using Foostore.Stores;

namespace Foostore.Exchange.Importing;

/// <summary>
/// Gives each record a name. One whose content is already under its name, with or without a number, is not added again;
/// any other gets a name that is free. So nothing is overwritten, and a second import adds nothing.
/// </summary>
internal sealed class ImportPlanner
{
    private readonly IStore? store;
    private readonly ILookup<string, Entry> byName;
    private readonly ILookup<string, Entry> byStem;
    private readonly ILookup<string, Entry> byTidiedName;
    private readonly NameCounter names;
    private readonly bool hasProblems;
    private readonly HashSet<Entry> matched = [];

    /// <param name="store">Null where there is none yet.</param>
    public ImportPlanner(IStore? store)
    {
        var listing = store?.List() ?? new Listing([], []);
        hasProblems = listing.Problems.Count > 0;
        this.store = store;
        byName = listing.Entries.ToLookup(entry => entry.Name);
        byStem = listing.Entries.ToLookup(entry => NameCounter.Stem(entry.Name));
        byTidiedName = listing.Entries.ToLookup(entry => Tidied(entry.Name));
        names = new NameCounter(listing.Entries.Select(entry => entry.Name), StringComparer.Ordinal);
    }

    /// <summary>The records, then their attachments.</summary>
    /// <param name="folder">Empty, or the folder that everything goes into.</param>
    public List<ImportItem> Plan(IEnumerable<ForeignRecord> records, string folder)
    {
        var prefix = folder.Trim('/') is { Length: > 0 } trimmed ? Canonical(trimmed) + "/" : "";
        List<ImportItem> items = [.. records.Select(record => Item(record, prefix))];
        RequireReadable(items);
        var entries = Place(items);
        List<ImportItem> plan =
        [
            .. entries,
            .. Place([
                .. entries.SelectMany(owner => owner.Record.Attachments.Select(file => Item(file, owner.Name + "/"))),
            ]),
        ];
        var added = plan.Where(item => item.Existing is null).Select(item => item.Name!);
        store?.RefuseUnaskedSharing(added, prefix, "Give a folder with --into");
        return plan;
    }

    private static string Fingerprint(Stream content) => Convert.ToHexString(SHA256.HashData(content));

    /// <summary>The name that an export to KeePass or pass gives an entry.</summary>
    private static string Tidied(string name) =>
        string.Join('/', name.Split('/').Select(ForeignNames.Part).Where(part => part.Length > 0));

    /// <summary>A shared folder that gets nothing may be in any state.</summary>
    private void RequireReadable(List<ImportItem> items)
    {
        bool IsReached(IStore part) =>
            part.SharedFolder is not { } folder
            || items.Exists(item => $"{item.Wanted}/".StartsWith(folder, StringComparison.Ordinal));

        var reached = hasProblems ? store!.Parts.Where(IsReached) : [];
        if (reached.SelectMany(part => part.List().Problems).FirstOrDefault() is { } problem)
        {
            throw FoostoreException.Damaged(
                $"{problem}\nAn import might overwrite an entry that cannot be read, "
                    + "so nothing was imported. Run 'foostore check'."
            );
        }
    }

    private ImportItem Item(ForeignRecord record, string prefix)
    {
        try
        {
            return new ImportItem(
                record,
                Canonical(
                    prefix + (record.HasExactName ? string.Join('/', record.Path) : ForeignNames.Join(record.Path))
                )
            );
        }
        catch (FoostoreException error) when (error.Failure == Failure.Refused && record.HasExactName)
        {
            return Item(record with { HasExactName = false }, prefix);
        }
    }

    private string Canonical(string name) => store?.CanonicalName(name) ?? name;

    // The order matters: a record that is itself called "a (2)" has that name before a second "a" does.
    private List<ImportItem> Place(List<ImportItem> items)
    {
        Match(items, byName);
        Match(items, byStem);
        Match(items, byTidiedName);
        RespelledEntries.Match(items, byName, store, matched);
        items.ForEach(item => item.Name ??= names.TryTake(item.Wanted) ? item.Wanted : null);
        items.ForEach(item => item.Name ??= Canonical(names.Take(item.Wanted)));
        return items;
    }

    private void Match(List<ImportItem> items, ILookup<string, Entry> existing)
    {
        var groups = items
            .Where(item => item.Name is null && existing.Contains(item.Wanted))
            .GroupBy(item => item.Wanted);
        Parallel.ForEach(groups, group =>
        {
            var unmatched = existing[group.Key]
                .Where(entry => !matched.Contains(entry))
                .Select(Describe)
                .GroupBy(held => held.Fingerprint)
                .ToDictionary(equal => equal.Key, equal => equal.Reverse().ToList());
            foreach (var item in group.TakeWhile(_ => unmatched.Count > 0))
            {
                // Most formats cannot say where a closed file opens, and it is the same file without that.
                var origin = item.Record.Info.Origin?.Path;
                using var content = item.Record.Open();
                var equal = unmatched.GetValueOrDefault(Fingerprint(content)) ?? [];
                if (equal.FindLastIndex(held => origin is null || held.Origin == origin) is >= 0 and var at)
                {
                    item.Existing = equal[at].Entry;
                    item.Name = item.Existing.Name;
                    equal.RemoveAt(at);
                }
            }
        });
        matched.UnionWith(items.Select(item => item.Existing).OfType<Entry>());
    }

    private (Entry Entry, string Fingerprint, string? Origin) Describe(Entry entry)
    {
        using var content = store!.Open(entry);
        return (entry, Fingerprint(content.Stream), content.Info.Origin?.Path);
    }
}
