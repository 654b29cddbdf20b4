namespace Foostore.Cli.Tests.Sharing;

/// <summary>Commands that could mistake a shared entry for an own one.</summary>
public sealed class BorderTests : IDisposable
{
    private readonly Circle circle = new();

    private Device Alice => circle.Alice;

    private Device Bob => circle.Bob;

    public void Dispose() => circle.Dispose();

    [Fact]
    public void Restoring_a_deleted_own_entry_leaves_the_shared_one_that_it_hid()
    {
        Alice.Add("family/wifi", "second shared");
        HideSharedWifi();
        Alice.Run("delete", "--force", "family/wifi").Succeeds();

        Alice.Run("restore", "family/wifi").Exits(2, "the last change was to your own");

        Assert.Equal("second shared", Alice.Show("family/wifi"));
        Alice.Run("undo").Succeeds();
        Assert.Equal("password: mine", Alice.Show("family/wifi"));
    }

    [Fact]
    public void A_shared_name_does_not_take_over_a_reference_to_an_own_field()
    {
        Bob.Add("home/wifi#password", "bob's");
        Bob.Add("home/door#1", "4711");
        Bob.Run("sync").Succeeds();
        HideSharedWifi();

        string[] variables = ["--env", "P=family/wifi#password", "--env", "D=family/door#1"];
        var printed = Alice.Run(["run", .. variables, "--", "printenv", "P", "D"]);

        Assert.Equal(["mine", "4711"], printed.Succeeds().Lines);
    }

    [Fact]
    public void Undoing_a_move_into_a_folder_says_that_it_stays_readable()
    {
        Alice.Run("mv", "bank", "family/").Succeeds();

        Alice.Run("undo").Exits(0, "The members of 'family/' can still read");

        Assert.Equal("alice's own", Alice.Show("bank"));
    }

    [Fact]
    public void A_conflict_is_named_as_resolve_takes_it()
    {
        Bob.Add("home/wifi", "password: bob's");
        Bob.Run("sync").Succeeds();
        Alice.Add("family/wifi", "password: alice's");

        var synced = Alice.Run("sync");

        Assert.Contains("Conflict: 'family/wifi'", synced.Error, StringComparison.Ordinal);
    }

    [FactNeeding("tmux")]
    public void The_screen_marks_a_shared_entry_and_keeps_it_through_a_new_key()
    {
        using var terminal = new Tmux(Alice, columns: 100, rows: 24);
        terminal.Start("foostore ui").WaitFor("> bank");
        Assert.DoesNotContain("Shared with", terminal.Screen, StringComparison.Ordinal);
        terminal.Press("Down").WaitFor("Shared with the members of 'family/'");

        Alice.Run("member", "rm", "bob", "--folder", "family").Succeeds();

        terminal.WaitFor("'family/wifi' was changed just now.").WaitFor("> family/wifi");
    }

    private void HideSharedWifi()
    {
        Alice.Run("sync").Succeeds();
        Alice.Run("folder", "leave", "family").Succeeds();
        Alice.Add("family/wifi", "password: mine");
        Alice.Run("folder", "join", "family", circle.Hosts["family"]).Succeeds();
    }
}
