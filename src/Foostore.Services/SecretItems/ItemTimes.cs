using System.Globalization;
using Foostore.Stores.Content;

namespace Foostore.Services.SecretItems;

/// <summary>An item's times lie in the entry's header, which no merge compares.</summary>
internal static class ItemTimes
{
    private const string Member = "created";

    public static EntryInfo ToInfo(DateTimeOffset created, DateTimeOffset modified) =>
        new()
        {
            Modified = modified,
            UnknownMembers = [new(Member, created.ToUnixTimeSeconds().ToString(CultureInfo.InvariantCulture))],
        };

    public static DateTimeOffset ModifiedOf(EntryInfo info) => info.Modified ?? DateTimeOffset.UnixEpoch;

    public static DateTimeOffset CreatedOf(EntryInfo info)
    {
        var text = info.UnknownMembers.FirstOrDefault(member => member.Key == Member).Value;
        return uint.TryParse(text, CultureInfo.InvariantCulture, out var seconds)
            ? DateTimeOffset.FromUnixTimeSeconds(seconds)
            : ModifiedOf(info);
    }

    /// <summary>For a new value. It must not look older than the one it follows, whatever clock wrote that.</summary>
    public static DateTimeOffset After(ItemCard? earlier)
    {
        var now = DateTimeOffset.UtcNow;
        return earlier is not null && earlier.Modified > now ? earlier.Modified : now;
    }
}
