namespace Foostore.Cli.Tests.Sharing;

public sealed class FolderTroubleTests
{
    [Fact]
    public void Nothing_new_goes_to_a_folder_that_has_a_removed_device()
    {
        using var circle = new Circle(withLaptop: true);
        var (alice, desktop, bob) = (circle.Alice, circle.Laptop, circle.Bob);
        var lost = circle.KeyOf(circle.NewDevice());
        var digest = alice.Run("member", "add", "phone", lost).Succeeds().Error.Split("digest ")[1].Split('.')[0];
        alice.Run("member", "add", "phone", "--folder", "family").Succeeds();
        alice.Run("sync").Succeeds();
        desktop.Run("member", "rm", "phone").Exits(6, "NOT removed from the shared folder");

        alice.Add("family/fresh", "held");
        alice.Run("sync").Exits(6, "family/: origin: new work was not sent", $"member rm {digest} --folder family");
        bob.Run("sync").Succeeds();
        Assert.Equal(["home/wifi"], bob.Names());

        alice.Run("member", "add", "phone", "--folder", "family").Exits(2, "no member of your own vault");
        alice.Run("member", "add", digest, "--folder", "family").Exits(0, "stays");
        alice.Run("sync").Exits(0, "family/: origin: sent");
    }

    [Fact]
    public void A_damaged_own_vault_is_named_and_the_folder_goes_on()
    {
        using var circle = new Circle();
        var (alice, bob) = (circle.Alice, circle.Bob);
        File.WriteAllText(Path.Combine(alice.Store, "keyring.age"), "damaged");

        alice.Add("family/new", "written meanwhile");
        alice.Run("sync").Exits(5, "keyring.age", "family/: origin: sent");

        bob.Run("sync").Succeeds();
        Assert.Equal("written meanwhile", bob.Show("home/new"));
        alice.Run("show", "bank").Exits(5);
        Assert.All(["ls", "status", "log"], command =>
            Assert.Contains("family/", alice.Run(command).Exits(5).Text, StringComparison.Ordinal)
        );
        Assert.StartsWith("2 entries checked: 1 problem", alice.Run("check").Exits(5).Text, StringComparison.Ordinal);
    }
}
