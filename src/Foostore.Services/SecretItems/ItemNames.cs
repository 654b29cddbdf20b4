using System.Text;
using Foostore.Age.Crypto;
using Foostore.Entries;

namespace Foostore.Services.SecretItems;

/// <summary>The names of the entries that hold items. They are for people: no search on the bus reads them.</summary>
internal static class ItemNames
{
    public const string Folder = "keyring/";

    private const int LongestLabel = 80;

    /// <summary>
    /// The label, then a digest of what tells the item from others. So two devices give one item the same name, and
    /// two items different ones. With the digest, no name reads as a host that a login would be offered to.
    /// </summary>
    public static string For(Item item)
    {
        var attributes = item.SortedAttributes.Select(attribute => $"\0{attribute.Key}\0{attribute.Value}");
        var digest = Digest(item.Collection + string.Concat(attributes))[..6];
        var runes = item.Label.EnumerateRunes().Take(LongestLabel);
        var label = string.Concat(runes.Select(rune => IsKept(rune) ? rune.ToString() : " "));
        var words = string.Join(' ', label.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        return EntryName.Repair($"{Folder}{(words.Length > 0 ? words : "item")}-{digest}");
    }

    public static string Free(Item item, Func<string, bool> isTaken)
    {
        var wanted = For(item);
        var name = wanted;
        for (var number = 2; isTaken(name); number++)
        {
            name = $"{wanted} ({number})";
        }

        return name;
    }

    /// <summary>The last part of an item's path on the bus. It outlasts a restart.</summary>
    public static string IdOf(string name) => Digest(name)[..32];

    private static bool IsKept(Rune rune) => !Rune.IsControl(rune) && rune.Value is not ('/' or '\\' or '?' or '#');

    private static string Digest(string text)
    {
        Span<byte> hash = stackalloc byte[Primitives.HashSize];
        Primitives.Sha256(Encoding.UTF8.GetBytes(text), hash);
        return Convert.ToHexStringLower(hash);
    }
}
