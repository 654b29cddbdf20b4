using System.Text;
using Foostore.Services.SecretItems;
using Tmds.DBus.Protocol;

namespace Foostore.Services.SecretService;

/// <summary>What an object path points at. It is looked up among the items, and never becomes an entry's name.</summary>
/// <param name="Key">The alias, or the collection as it is spelled in paths.</param>
internal sealed record Target(TargetKind Kind, string Key = "", string ItemId = "")
{
    public const string Root = "/org/freedesktop/secrets";

    public static Target Parse(string path)
    {
        if (!path.StartsWith(Root, StringComparison.Ordinal))
        {
            var isAbove = path == "/" || Root.StartsWith(path + "/", StringComparison.Ordinal);
            return new Target(isAbove ? TargetKind.Ancestor : TargetKind.Unknown);
        }

        return path[Root.Length..].Split('/', 5) switch
        {
            [""] => new Target(TargetKind.Service),
            ["", "aliases", Protocol.DefaultAlias] => new Target(TargetKind.Collection, CollectionList.Default),
            ["", "aliases", CollectionList.Session] => new Target(TargetKind.Collection, CollectionList.Session),
            ["", "aliases", var alias] => new Target(TargetKind.Alias, alias),
            ["", "collection", var key] => new Target(TargetKind.Collection, key),
            ["", "collection", var key, var id] => new Target(TargetKind.Item, key, id),
            ["", "session", _] => new Target(TargetKind.Session),
            ["", "prompt", _] => new Target(TargetKind.Prompt),
            _ => new Target(TargetKind.Unknown),
        };
    }

    public static ObjectPath PathOf(string collection) => new($"{Root}/collection/{KeyOf(collection)}");

    public static ObjectPath PathOf(ItemCard card) => new($"{PathOf(card.Description.Collection)}/{card.Id}");

    public static ObjectPath[] PathsOf(IEnumerable<ItemCard> cards) => [.. cards.Select(PathOf)];

    /// <summary>A path has only letters, digits and underscores. This is how GNOME's keyring spells the rest.</summary>
    public static string KeyOf(string collection)
    {
        var bytes = Encoding.UTF8.GetBytes(collection);
        return collection.All(char.IsAsciiLetterOrDigit)
            ? collection
            : string.Concat(
                bytes.Select(code => char.IsAsciiLetterOrDigit((char)code) ? $"{(char)code}" : $"_{code:x2}")
            );
    }

    public bool IsInMemory => Kind is TargetKind.Collection or TargetKind.Item && Key == CollectionList.Session;

    /// <summary>Whether it is a collection or an item of the vault, if it exists at all.</summary>
    public bool IsInVault => Kind is TargetKind.Collection or TargetKind.Alias or TargetKind.Item && !IsInMemory;
}
