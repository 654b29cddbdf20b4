using Foostore.Exchange;
using Foostore.Exchange.Importing;
using Foostore.Exchange.Sources;
using Foostore.Stores.Content;

namespace Foostore.Fuzz;

/// <summary>An import from bytes in memory, as far as the point where it would write to a store.</summary>
internal static class Imports
{
    public static ImportSource Source(byte[] content) =>
        new("export", () => throw FoostoreException.Locked("There is no password.")) { Content = content };

    public static bool Accepts(byte[] content, string format)
    {
        using var source = Source(content);
        return Checks.Accepts(() => Plan(ForeignFormats.Read(source, format).Records));
    }

    public static List<ImportItem> Plan(IEnumerable<ForeignRecord> records)
    {
        var items = new ImportPlanner(store: null).Plan(records, "");
        Checks.Require(items.DistinctBy(item => item.Name).Count() == items.Count);
        foreach (var item in items)
        {
            using var content = item.Record.Open();
            content.CopyTo(Stream.Null);
            EntryHeader.Parse(new EntryHeader(item.Name!, IsBinary: false, item.Record.Info).ToJson());
        }

        return items;
    }
}
