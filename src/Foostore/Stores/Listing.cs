namespace Foostore.Stores;

/// <summary>The readable entries, sorted by their names' UTF-8 bytes, and one message for each file that is not readable.</summary>
internal sealed record Listing(IReadOnlyList<Entry> Entries, IReadOnlyList<string> Problems);
