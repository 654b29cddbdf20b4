using Foostore.Stores;

namespace Foostore.Exchange.Importing;

/// <summary>A record, the name it asks for, and what the import decided.</summary>
internal sealed class ImportItem(ForeignRecord record, string wanted)
{
    public ForeignRecord Record => record;

    public string Wanted => wanted;

    /// <summary>Where it will be, or already is.</summary>
    public string? Name { get; set; }

    /// <summary>The entry that already holds it, or null if it is to be added.</summary>
    public Entry? Existing { get; set; }
}
