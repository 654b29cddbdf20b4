using Foostore.Age.Keys;
using Foostore.Stores.Vault;
using Foostore.Sync;
using Foostore.Tests.Stores;

namespace Foostore.Tests.Sync;

public sealed class MergeTests
{
    public static TheoryData<string> Formats => TestStores.Formats;

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_change_outlives_a_deletion_and_a_rename(string format)
    {
        using var network = new Network(format, store =>
            store.Write(("deleted", "1"), ("renamed", "2"), ("gone", "3"))
        );
        network.Devices[0].Write(("deleted", null), ("renamed", null), ("new name", "2"), ("gone", null));
        network.Devices[1].Write(("deleted", "one"), ("renamed", "two"));

        Assert.Equal(
            new()
            {
                ["deleted"] = "one",
                ["renamed"] = "two",
                ["new name"] = "2",
            },
            network.Settle()
        );
        Assert.Equal(
            2,
            network.Warnings.Count(warning => warning.Contains("The changed entry was kept", StringComparison.Ordinal))
        );
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Two_devices_that_merge_the_same_conflict_agree_and_a_resolution_holds(string format)
    {
        using var network = new Network(format, store => store.Write(("e", "password: 0\n")));
        var (a, b) = (network.Devices[0], network.Devices[1]);
        a.Write(("e", "password: a\n"));
        b.Write(("e", "password: b\n"));
        network.Sync(a, "r1");
        network.Sync(b, "r2");
        Assert.Equal(Failure.SyncIncomplete, network.Sync(a, "r2"));
        Assert.Equal(Failure.SyncIncomplete, network.Sync(b, "r1"));
        var merged = a.ReadAll();
        Assert.Equal(merged, b.ReadAll());
        Assert.Equal(["password: a\n", "password: b\n"], merged.Values.Order());

        Conflicts.Resolve(a, "e", keepsOther: true);

        Assert.Equal(new() { ["e"] = merged.Single(entry => entry.Key != "e").Value }, network.Settle());
        Assert.Equal(1, network.CrissCrosses());
    }

    [Fact]
    public void Two_rotations_at_once_drop_both_members_and_keep_every_key()
    {
        using var network = WithMembers("m1", "m2");
        var (a, b) = ((VaultStore)network.Devices[0], (VaultStore)network.Devices[1]);
        a.RemoveMember("m1", network.Stores.Key.Recipients);
        a.Write(("from a", "1"));
        b.RemoveMember("m2", network.Stores.Key.Recipients);
        b.Write(("from b", "2"));
        network.Sync(a);
        network.Consents = false;
        Assert.Equal(Failure.Damaged, network.Sync(b));

        network.Consents = true;
        Assert.Null(network.Sync(b));
        network.Consents = false;

        Assert.Equal(
            new()
            {
                ["old"] = "0",
                ["from a"] = "1",
                ["from b"] = "2",
            },
            network.Settle()
        );
        Assert.Equal(["first"], a.Current.Keyring.Members.Select(member => member.Label));
        Assert.Equal(4, a.Current.Keyring.Keys.Count);
        Assert.Equal(3, new History(a.Revisions).All().Sum(item => item.Events.Count));
    }

    [Fact]
    public void A_member_added_under_the_old_key_is_kept_only_by_the_device_that_added_it()
    {
        using var network = WithMembers("leaver");
        var (remover, honest, leaver) = (
            (VaultStore)network.Devices[0],
            (VaultStore)network.Devices[1],
            (VaultStore)network.Devices[2]
        );
        remover.RemoveMember("leaver", network.Stores.Key.Recipients);
        network.Sync(remover, "r1");
        leaver.AddMember("back door", NewRecipient());
        network.Sync(leaver, "r2");
        network.Sync(honest, "r2");
        honest.AddMember("paper", NewRecipient());

        Assert.Null(network.Sync(honest, "r1"));

        Assert.Equal(["first", "paper"], honest.Current.Keyring.Members.Select(member => member.Label));
        Assert.Contains("'back door'", Assert.Single(network.Warnings));
    }

    [Fact]
    public void Having_once_added_a_member_does_not_vouch_for_its_return()
    {
        using var network = WithMembers("leaver");
        var (honest, remover, leaver) = (
            (VaultStore)network.Devices[0],
            (VaultStore)network.Devices[1],
            (VaultStore)network.Devices[2]
        );
        var lost = NewRecipient();
        honest.AddMember("lost", lost);
        network.Settle();
        remover.RemoveMember("lost", network.Stores.Key.Recipients);
        network.Settle();
        remover.RemoveMember("leaver", network.Stores.Key.Recipients);
        network.Sync(remover, "r1");
        leaver.AddMember("lost", lost);
        network.Sync(leaver, "r2");
        network.Sync(honest, "r2");

        network.Sync(honest, "r1");

        Assert.Equal(["first"], honest.Current.Keyring.Members.Select(member => member.Label));
    }

    [Fact]
    public void Members_added_on_two_devices_are_both_kept()
    {
        using var network = WithMembers();
        ((VaultStore)network.Devices[0]).AddMember("phone", NewRecipient());
        ((VaultStore)network.Devices[1]).AddMember("phone", NewRecipient());
        network.Settle();

        Assert.Equal(
            ["first", "phone", "phone-2"],
            ((VaultStore)network.Devices[2]).Current.Keyring.Members.Select(member => member.Label)
        );
    }

    private static KeyRecipient NewRecipient()
    {
        using var key = KeyIdentity.Generate(KeyKind.X25519);
        return key.Recipient;
    }

    private static Network WithMembers(params string[] labels) => new("vault", store =>
        {
            store.Write(("old", "0"));
            Array.ForEach(labels, label => ((VaultStore)store).AddMember(label, NewRecipient()));
        });
}
