using Foostore.Text;

namespace Foostore.Stores;

/// <summary>
/// The readable entries, sorted by their names' UTF-8 bytes, and one message for each file that is not readable.
/// </summary>
internal sealed record Listing(IReadOnlyList<Entry> Entries, IReadOnlyList<string> Problems)
{
    /// <summary>Equal names go by id, so that the order never varies.</summary>
    public static int Order(Entry left, Entry right)
    {
        var byName = LosslessUtf8.Compare(left.Name, right.Name);
        return byName != 0 ? byName : string.CompareOrdinal(left.Id, right.Id);
    }
}
