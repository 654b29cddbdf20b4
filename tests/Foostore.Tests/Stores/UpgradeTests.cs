using Foostore.Stores;

namespace Foostore.Tests.Stores;

public sealed class UpgradeTests
{
    [Fact]
    public void Every_classic_name_gets_a_vault_name_of_its_own()
    {
        using var old = new TestStores("classic");
        using var fresh = new TestStores("vault");
        var source = old.Create();
        source.Write(
            ("./a", "1"),
            ("a", "2"),
            ("/etc/../x", "3"),
            ("cafe\u0301", "4"),
            ("caf\u00e9", "5"),
            ("latin\udce9", "6")
        );
        var vault = fresh.Create();

        new Upgrade(source).CopyTo(vault, () => { });

        Assert.Equal(
            new()
            {
                ["a.duplicate-2"] = "1",
                ["a"] = "2",
                ["etc/x"] = "3",
                ["caf\u00e9.duplicate-2"] = "4",
                ["caf\u00e9"] = "5",
                ["latin_"] = "6",
            },
            vault.ReadAll()
        );
    }

    [Fact]
    public void A_write_to_the_old_store_meanwhile_stops_the_switch()
    {
        using var old = new TestStores("classic");
        var source = old.Create();
        source.Write(("a", "1"));
        var upgrade = new Upgrade(source);
        upgrade.RequireSourceUnchanged();

        old.Open().Write(("late", "2"));

        Assert.Contains(
            "nothing was switched",
            Assert.Throws<FoostoreException>(upgrade.RequireSourceUnchanged).Message
        );
    }
}
