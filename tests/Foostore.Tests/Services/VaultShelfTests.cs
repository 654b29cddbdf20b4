using System.Text;
using Foostore.Age.Keys;
using Foostore.Keys;
using Foostore.Services.Hosting;
using Foostore.Services.SecretItems;
using Foostore.Stores;
using Foostore.Stores.Vault;
using Foostore.Tests.Stores;
using Foostore.Tests.Sync;

namespace Foostore.Tests.Services;

/// <summary>The keyring's items beside commands, syncing and rotation.</summary>
public sealed class VaultShelfTests
{
    private readonly List<string> rules = [];
    private readonly List<string> warnings = [];

    [Fact]
    public void An_item_follows_an_edit_a_move_and_a_removal()
    {
        using var stores = new TestStores("vault");
        var store = stores.Create();
        var shelf = ShelfOf(store);
        var name = shelf.Create(Token("one"), replace: true).Name;

        store.UpdateFields(name, fields => [.. fields.Set("password", "edited"), .. "notes: mine\n"u8]);
        Assert.Equal(["edited"], Secrets(shelf));
        Move(store, name, "keyring/sub/moved");
        shelf.Create(Token("two"), replace: true);
        Assert.Equal(
            "password: two\nlabel: Token\nattribute.user: kim\nnotes: mine\n",
            store.ReadAll()["keyring/sub/moved"]
        );
        Assert.Equal(["two"], Secrets(shelf));

        var id = shelf.Index.Cards[0].Id;
        Move(store, "keyring/sub/moved", "keyrings/outside");
        Assert.Empty(Secrets(shelf));
        Assert.Equal(Failure.NotFound, Assert.Throws<FoostoreException>(() => shelf.Remove(id)).Failure);
        Assert.Single(store.ReadAll());
    }

    [Fact]
    public void Two_devices_make_the_same_item_or_two_with_one_label_without_a_conflict()
    {
        using var network = new Network("vault", _ => { });
        var (a, b) = (ShelfOf(network.Devices[0]), ShelfOf(network.Devices[1]));
        a.Create(Token("same"), replace: true);
        b.Create(Token("same"), replace: true);
        b.Create(Token("other", user: "lee"), replace: true);

        network.Sync(network.Devices[1], "r1");
        network.Sync(network.Devices[0], "r1");

        Assert.Equal(2, network.Devices[0].ReadAll().Count);
        Assert.Equal(["other", "same"], Secrets(a).Order());
    }

    [Theory]
    [InlineData("one", "two")]
    [InlineData("two", "one")]
    public void In_a_conflict_the_later_value_is_served_and_the_next_one_settles_it(string earlier, string later)
    {
        using var network = new Network("vault", _ => { });
        var (first, second) = (network.Devices[0], network.Devices[1]);
        var shelf = ShelfOf(first);
        var name = shelf.Create(Token(earlier), replace: true).Name;
        using (var batch = second.BeginWrite())
        {
            // That device's clock is ahead.
            var tomorrow = DateTimeOffset.UtcNow.AddDays(1);
            batch.Put(name, ItemText.Write(Token(later), []), ItemTimes.ToInfo(tomorrow, tomorrow));
            batch.Commit();
        }

        network.Sync(second, "r1");
        network.Sync(first, "r1");
        network.Sync(second, "r1");
        Assert.Equal(2, first.ReadAll().Count);
        Assert.Equal([later], Secrets(shelf));

        shelf.Create(Token("three"), replace: true);
        Assert.Equal([name], first.ReadAll().Keys);
        Assert.Equal(["three"], Secrets(shelf));

        ShelfOf(second).Remove(ItemNames.IdOf(name));
        Assert.Empty(second.ReadAll());
    }

    [Fact]
    public void A_device_only_item_makes_no_commit_and_outlasts_a_rotation_and_its_rule()
    {
        using var stores = new TestStores("vault");
        using var other = DeviceKey.Generate(KeyKind.X25519);
        var vault = (VaultStore)stores.Create();
        vault.AddMember("other", KeyRecipient.Parse(other.Recipients[0]));
        ShelfOf(vault).Create(Token("synced"), replace: true);
        var head = vault.Current.Commit.Id;

        rules.Add("user=k*");
        ShelfOf(vault).Create(Token("local-one"), replace: true);
        rules.Clear();
        ShelfOf(vault).Create(Token("local-two"), replace: true);
        Assert.Equal(head, vault.Current.Commit.Id);
        var file = File.ReadAllText(vault.Repository.StatePath("device-entries"), Encoding.Latin1);
        Assert.DoesNotMatch("local-two|Token", file);

        vault.RemoveMember("other", stores.Key.Recipients);
        vault.Reset();
        var shelf = ShelfOf(stores.Open());
        Assert.Equal(["local-two"], Secrets(shelf));
        Assert.Contains("synced", Assert.Single(vault.ReadAll()).Value, StringComparison.Ordinal);

        shelf.Remove(shelf.Index.Cards[0].Id);
        Assert.Empty(Secrets(shelf));
    }

    [Fact]
    public void Damage_is_never_taken_for_a_missing_item()
    {
        using var stores = new TestStores("vault");
        var vault = (VaultStore)stores.Create();
        var name = ShelfOf(vault).Create(Token("one"), replace: true).Name;
        File.WriteAllText(vault.Repository.WorkPath(VaultLayout.PathOf(vault.Require(name).Id)), "damaged");
        var shelf = ShelfOf(vault);

        Assert.Equal(Failure.Damaged, Assert.Throws<FoostoreException>(() => Secrets(shelf)).Failure);
        vault.Reset();
        Assert.Equal(["one"], Secrets(shelf));

        var file = stores.Folder.Write(vault.Repository.StatePath("device-entries"), "damaged");
        rules.Add("*");
        Assert.Throws<FoostoreException>(() => Secrets(shelf));
        Assert.Throws<FoostoreException>(() => shelf.Create(Token("two"), replace: true));
        Assert.Equal("damaged", File.ReadAllText(file));
    }

    [Fact]
    public void A_program_that_fills_the_history_is_reported_once_with_no_name()
    {
        using var stores = new TestStores("vault");
        var shelf = ShelfOf(stores.Create());

        for (var round = 0; round < 7; round++)
        {
            shelf.Create(Token($"{round}"), replace: true);
        }

        Assert.Contains(DeviceRules.Setting, Assert.Single(warnings), StringComparison.Ordinal);
        Assert.DoesNotContain("Token", warnings[0], StringComparison.Ordinal);
    }

    private static Item Token(string secret, string user = "kim") =>
        new()
        {
            Label = "Token",
            Attributes = new Dictionary<string, string> { ["user"] = user },
            Secret = Encoding.UTF8.GetBytes(secret),
        };

    private static List<string> Secrets(VaultShelf shelf)
    {
        var found = shelf.Index.Search(new Dictionary<string, string>(), collection: null);
        return found.ConvertAll(card => Encoding.UTF8.GetString(shelf.Read(card.Id).Secret));
    }

    private static void Move(IStore store, string from, string to)
    {
        using var batch = store.BeginWrite();
        batch.Put(to, store.ReadSmall(store.Require(from)));
        batch.Remove(store.Require(from));
        batch.Commit();
    }

    private VaultShelf ShelfOf(IStore store) =>
        new(new AlwaysUnlocked(store), () => new DeviceRules(rules), warnings.Add);

    private sealed class AlwaysUnlocked(IStore store) : IServedStore
    {
        public event Action? Locked
        {
            add { }
            remove { }
        }

        public event Action? Unlocked
        {
            add { }
            remove { }
        }

        public bool Exists => true;

        public bool IsUnlocked => true;

        public ServedStamp? Stamp => new(0, StoreStamp.Of(store));

        public Task<bool> UnlockAsync() => Task.FromResult(true);

        public void Lock() { }

        public T Read<T>(Func<IStore, T> work) => work(store);

        public T Write<T>(Func<IStore, T> work) => work(store);
    }
}
