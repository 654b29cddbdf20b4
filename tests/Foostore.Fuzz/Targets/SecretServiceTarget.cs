using Foostore.Entries;
using Foostore.Services.Bus;
using Foostore.Services.SecretItems;
using Foostore.Services.SecretService;
using static Foostore.Fuzz.Checks;
using static Foostore.Fuzz.Inputs;

namespace Foostore.Fuzz.Targets;

/// <summary>
/// The first byte chooses an item's entry, an item from a client, the list of collections, an object path, a client's
/// public key, or an encrypted secret.
/// </summary>
internal sealed class SecretServiceTarget : ITarget
{
    public string Name => "secret-service";

    public IEnumerable<byte[]> Seeds() =>
        [
            Tagged('e', "password: a\n  b\nlabel: L\ncollection: Work\n\"attribute.xdg:schema\": s\nnotes: n\n"),
            Tagged('e', "password_base64: AAE=\r\ncontent_type: data/null\r\nattribute.User: kim\r\n"),
            Join("isecret", "Git: https://a.example/", "user", "kim", "Work", " notes\n", "user=k*"),
            Tagged('c', "collection.Work: Office\nalias.work: Work\n"),
            Tagged('p', $"{Target.Root}/collection/login/0123"),
            Tagged('k', "a public key"),
            [(byte)'s', .. Sealed()],
        ];

    public bool Run(byte[] input) =>
        input switch
        {
            [(byte)'e', .. var entry] => ReadsEntry(entry),
            [(byte)'i', .. var parts] => KeepsItem(parts),
            [(byte)'c', .. var list] => ReadsCollections(list),
            [(byte)'p', .. var path] => Target.Parse(TextOf(path)).Kind != TargetKind.Unknown,
            [(byte)'k', .. var key] => IsAnswered(() => new KeyExchange().Agree(key)),
            [(byte)'s', .. var sent] => IsAnswered(() =>
                Cipher.Open(new("/", [.. sent.Take(16)], [.. sent.Skip(16)], ""))
            ),
            _ => false,
        };

    private static SessionCipher Cipher => new(new byte[16]);

    private static byte[] Sealed()
    {
        var secret = Cipher.Seal("/", Bytes("secret"), "");
        return [.. secret.Parameters, .. secret.Value];
    }

    private static bool IsAnswered(Func<object> work)
    {
        try
        {
            return work() is not null;
        }
        catch (BusError)
        {
            return false;
        }
    }

    private static bool ReadsEntry(byte[] entry)
    {
        if (UnlessRefused(() => ItemText.Read("keyring/a", entry)) is not { } item)
        {
            return false;
        }

        CheckItem(item, entry);
        return true;
    }

    private static bool KeepsItem(byte[] parts)
    {
        // The bus carries no NUL in a string.
        string Text(int index) => TextOf(Part(parts, index)).Replace('\0', ' ');
        var item = new Item
        {
            Secret = Part(parts, 0),
            Label = Text(1),
            Attributes = new Dictionary<string, string> { [Text(2)] = Text(3) },
            Collection = CollectionList.IdOf(Text(4)),
        };
        if (!Accepts(item.Checked))
        {
            return false;
        }

        CheckItem(item, Bytes(Text(5)));
        _ = new DeviceRules([Text(6)]).Choose(item);
        return true;
    }

    private static void CheckItem(Item item, byte[] before)
    {
        var name = ItemNames.For(item);
        Require(EntryName.Parse(name) == name && name.Split('/') is ["keyring", _]);
        Require(item.IsSameAs(ItemText.Read(name, ItemText.Write(item, before))));
        Require(Target.Parse(Target.PathOf(item.Collection)) is { Kind: TargetKind.Collection, IsInVault: true });
    }

    private static bool ReadsCollections(byte[] content)
    {
        var list = CollectionList.Read(content);
        var written = list.ToBytes();
        Require(!list.Labels.ContainsKey(CollectionList.Session));
        Require(
            written.Length > CollectionList.SizeLimit || CollectionList.Read(written).ToBytes().SequenceEqual(written)
        );
        return !list.Labels.IsEmpty;
    }
}
