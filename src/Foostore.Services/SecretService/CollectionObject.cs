using Foostore.Services.Bus;
using Foostore.Services.SecretItems;
using Tmds.DBus.Protocol;

namespace Foostore.Services.SecretService;

internal sealed class CollectionObject(Shelves shelves) : IBusObject
{
    private const int LongestLabel = 1024;

    public string Interface => Protocol.Collection;

    public object[] Answer(Call call) =>
        (call.Member, call.Values) switch
        {
            ("SearchItems", [Dictionary<string, string> wanted]) => [Search(call.Target, wanted)],
            ("CreateItem", [Dictionary<string, Variant> properties, WireSecret secret, bool replace]) =>
            [
                Target.PathOf(CreateItem(call, properties, secret, replace)),
                Protocol.Nothing,
            ],
            ("Delete", []) => Delete(call.Target),
            _ => throw BusError.UnknownMethod(),
        };

    public Dictionary<string, object> Properties(Target target) =>
        shelves.IsLocked(target)
            ? Describe(CollectionList.Empty.LabelOf(target.Key), [], isLocked: true)
            : Read(target);

    /// <summary>SecretStorage reads the default collection's label to see that it exists, and then unlocks it.</summary>
    public object? Property(Call call, string name)
    {
        var needsNoKey = name == "Locked" || (name == "Label" && call.Target.Key == CollectionList.Default);
        return (needsNoKey ? Properties(call.Target) : Read(call.Target)).GetValueOrDefault(name);
    }

    public bool TrySet(Target target, string name, object? value)
    {
        if (name != "Label" || value is not string label)
        {
            return false;
        }

        if (label.Length > LongestLabel)
        {
            throw BusError.LimitsExceeded($"The label is longer than {LongestLabel:N0} characters.");
        }

        var id = shelves.CollectionOf(target);
        shelves.Of(target).ChangeCollections(list => list.LabelOf(id) == label ? list : list.WithLabel(id, label));
        return true;
    }

    private static Dictionary<string, object> Describe(string label, List<ItemCard> cards, bool isLocked) =>
        new()
        {
            ["Items"] = Target.PathsOf(cards),
            ["Label"] = label,
            ["Locked"] = isLocked,
            ["Created"] = cards.Select(card => PropertyValues.Seconds(card.Created)).DefaultIfEmpty().Min(),
            ["Modified"] = cards.Select(card => PropertyValues.Seconds(card.Modified)).DefaultIfEmpty().Max(),
        };

    private Dictionary<string, object> Read(Target target)
    {
        var id = shelves.CollectionOf(target);
        var index = shelves.Of(target).Index;
        return Describe(index.List.LabelOf(id), [.. index.In(id)], isLocked: false);
    }

    private ObjectPath[] Search(Target target, Dictionary<string, string> wanted) =>
        Target.PathsOf(shelves.Of(target).Index.Search(wanted, shelves.CollectionOf(target)));

    private ItemCard CreateItem(Call call, Dictionary<string, Variant> properties, WireSecret secret, bool replace)
    {
        // The client then unlocks through a prompt, which unlike a call has no time limit.
        if (shelves.IsLocked(call.Target))
        {
            throw Protocol.IsLocked();
        }

        var item = new Item
        {
            Collection = shelves.CollectionOf(call.Target),
            Label = PropertyValues.Get<string>(properties, $"{Protocol.Item}.Label") ?? "",
            Attributes = PropertyValues.Get<Dictionary<string, string>>(properties, $"{Protocol.Item}.Attributes")
                ?? [],
            ContentType = secret.ContentType,
            Secret = call.Client.CipherOf(secret.Session).Open(secret),
        };
        return shelves.Of(call.Target).Create(item, replace);
    }

    private object[] Delete(Target target)
    {
        var id = shelves.CollectionOf(target);
        if (id is CollectionList.Default or CollectionList.Session)
        {
            throw BusError.NotSupported("The default collection and the session collection cannot be deleted.");
        }

        shelves.Vault.RemoveCollection(id);
        return [Protocol.Nothing];
    }
}
