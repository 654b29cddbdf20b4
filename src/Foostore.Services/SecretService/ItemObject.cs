using Foostore.Services.Bus;
using Foostore.Services.SecretItems;
using Tmds.DBus.Protocol;

namespace Foostore.Services.SecretService;

internal sealed class ItemObject(Shelves shelves) : IBusObject
{
    public string Interface => Protocol.Item;

    public object[] Answer(Call call)
    {
        switch (call.Member, call.Values)
        {
            case ("GetSecret", [ObjectPath session]):
                return [shelves.SecretOf(call.Target, call.Client, session)];
            case ("SetSecret", [WireSecret secret]):
                var value = call.Client.CipherOf(secret.Session).Open(secret);
                Change(call.Target, item => item with { Secret = value, ContentType = secret.ContentType });
                return [];
            case ("Delete", []):
                shelves.Of(call.Target).Remove(shelves.ItemOf(call.Target).Id);
                return [Protocol.Nothing];
            default:
                throw BusError.UnknownMethod();
        }
    }

    public Dictionary<string, object> Properties(Target target) =>
        Describe(shelves.IsLocked(target) ? null : shelves.ItemOf(target));

    public object? Property(Call call, string name) =>
        (name == "Locked" ? Properties(call.Target) : Describe(shelves.ItemOf(call.Target))).GetValueOrDefault(name);

    public bool TrySet(Target target, string name, object? value)
    {
        switch (name, value)
        {
            case ("Label", string label):
                Change(target, item => item with { Label = label });
                return true;
            case ("Attributes", Dictionary<string, string> attributes):
                Change(target, item => item with { Attributes = attributes });
                return true;
            default:
                return false;
        }
    }

    /// <param name="card">Null while the vault is locked.</param>
    private static Dictionary<string, object> Describe(ItemCard? card)
    {
        var item = card?.Description ?? new Item();
        return new()
        {
            ["Locked"] = card is null,
            ["Attributes"] = item.Attributes,
            ["Label"] = item.Label,
            ["Created"] = PropertyValues.Seconds(card?.Created ?? default),
            ["Modified"] = PropertyValues.Seconds(card?.Modified ?? default),
        };
    }

    private void Change(Target target, Func<Item, Item> change) =>
        shelves.Of(target).Change(shelves.ItemOf(target).Id, change);
}
