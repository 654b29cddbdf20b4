using Foostore.Stores;

namespace Foostore.Exchange.Importing;

/// <summary>Finds the entries that records were exported from, where the format did not keep their spelling.</summary>
internal static class RespelledEntries
{
    public static void Match(
        List<ImportItem> items,
        ILookup<string, Entry> byName,
        IStore? store,
        HashSet<Entry> matched
    )
    {
        foreach (var item in items.Where(item => item.Name is null && item.Record.IsExportOf is not null))
        {
            if (byName[item.Wanted].FirstOrDefault(entry => !matched.Contains(entry)) is not { } entry)
            {
                continue;
            }

            using var content = store!.Open(entry);
            var text = content.Stream.ReadAllUpTo(ExchangeLimits.FieldLength);
            if (text is not null && StoreExport.FitsFields(text, content.Info) && item.Record.IsExportOf!(text))
            {
                (item.Existing, item.Name) = (entry, entry.Name);
                matched.Add(entry);
            }
        }
    }
}
