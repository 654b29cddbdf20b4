using System.Text.Json.Nodes;

namespace Foostore.Cli.Tests.Sharing;

public sealed class SharingTests
{
    [FactNeeding("age")]
    public void With_stock_age_nobody_reads_what_was_not_shared_with_them()
    {
        using var circle = new Circle(withLaptop: true);
        var (alice, laptop, bob) = (circle.Alice, circle.Laptop, circle.Bob);
        alice.Add("ops/database", "ops secret");
        alice.Run("folder", "share", "ops", circle.NewRemote("ops")).Succeeds();
        var carol = circle.Invite("carol", "ops", "work/ops");
        bob.Add("diary", "bob's own");
        bob.Add("home/alarm", "alarm code");
        bob.Run("remote", "add", "origin", circle.NewRemote("bob")).Succeeds();
        bob.Run("sync").Succeeds();

        laptop.Run("sync").Exits(0, "foostore folder join family", "foostore folder join ops", "fingerprint");
        laptop.Run("show", "family/wifi").Exits(1, "has not joined");
        laptop.Run("export-to", "json", "all.json").Exits(0, "has not joined (2)");
        laptop.Run("folder", "join", "family").Exits(0, "matches");
        Assert.Equal(["bank", "family/alarm", "family/wifi"], laptop.Names());
        Assert.Equal(["work/ops/database"], carol.Names());

        string[] remotes = ["alice", "bob", "family", "ops"];
        string Loot(Device device) => string.Concat(remotes.Select(remote => circle.ReadWithAge(device, remote)));
        AssertHas(
            Loot(bob),
            ["password: wifi", "alarm code", "bob's own"],
            ["bank", "alice's", "before sharing", "database", "ops secret", "family/"]
        );
        AssertHas(Loot(carol), ["ops secret"], ["bank", "alice's", "wifi", "alarm", "diary", "family/", "home/"]);
        AssertHas(Loot(laptop), ["alice's own", "alarm code", "ops secret"], ["diary", "bob's own", "home/", "work/"]);

        // Git's configuration has the remote's address, which here is named after the folder.
        AssertHas(laptop.Tool("find", "git").Text, ["folders"], ["family", "wifi"]);
        laptop.Tool("grep", "-rl", "--exclude=config", "-e", "family", "-e", "wifi", "git").Exits(1);
    }

    [FactNeeding("age")]
    public void Removal_from_a_folder_is_removal_from_a_vault()
    {
        using var circle = new Circle();
        var (alice, bob) = (circle.Alice, circle.Bob);
        var carol = circle.Invite("carol", "family", "family");
        carol.Add("family/offline", "written while behind");
        bob.Run("member", "add", "spare", circle.KeyOf(circle.NewDevice()), "--folder", "home").Succeeds();
        bob.Run("sync").Succeeds();

        alice.Run("member", "rm", "bob", "--folder", "family").Exits(2, "spare", "Nobody was removed");
        alice
            .Run("member", "rm", "bob", "--also", "spare", "--folder", "family")
            .Exits(0, "family/: Removed 'bob', 'spare'");
        alice.Add("family/fresh", "after the removal");
        alice.Run("sync").Succeeds();
        carol.Run("sync").Succeeds();
        AssertHas(
            circle.ReadWithAge(bob, "family"),
            ["password: wifi"],
            ["fresh", "after the removal", "offline", "behind"]
        );
        Assert.Contains("written while behind", circle.ReadWithAge(alice, "family"), StringComparison.Ordinal);

        bob.Add("home/wifi", "password: planted\n");
        bob.Run("sync").Exits(5, "home/: origin: refused");
        bob.Run("folder", "leave", "home").Exits(2, "work that no remote has");
        bob.Tool("git", "-C", Circle.FolderOf(bob), "push", "--force", "origin", "HEAD").Succeeds();
        alice.Add("bank", "goes out all the same");
        alice.Run("sync").Exits(5, "> origin: sent", "foostore sync --folder family --accept origin");
        Assert.Equal("password: wifi\n", alice.Show("family/wifi"));
        bob.Run("folder", "leave", "home", "--force").Succeeds();
        Assert.Empty(bob.Names());
    }

    [Fact]
    public void A_lost_device_leaves_every_folder_or_the_folder_is_named()
    {
        using var circle = new Circle(withLaptop: true);
        var (alice, laptop, bob) = (circle.Alice, circle.Laptop, circle.Bob);
        alice.Run("member", "add", "laptop-2", circle.KeyOf(circle.NewDevice()), "--folder", "family").Succeeds();
        laptop.Run("sync").Succeeds();
        laptop.Run("folder", "share", "club", circle.NewRemote("club")).Succeeds();
        laptop.Run("sync").Succeeds();
        alice.Run("sync").Succeeds();

        // That deletes the record, which must not hide the folder from the removal.
        laptop.Run("folder", "leave", "club").Succeeds();
        laptop.Run("sync").Succeeds();

        alice
            .Run("member", "rm", "laptop")
            .Exits(6, "family/: Removed 'laptop'", "NOT removed from the shared folder 'club/'");
        bob.Run("sync").Succeeds();
        var members = bob.Run("member", "ls", "--folder", "home").Succeeds().Text;
        AssertHas(members, ["bob", "laptop-2"], ["laptop "]);
        alice
            .Run("folder", "join", "club", circle.Hosts["club"])
            .Exits(0, "was removed from your own vault, but can still read 'club/'");

        // A new device is told the folder's new fingerprint, which the lost one cannot have.
        var phone = circle.NewDevice();
        alice.Run("member", "add", "phone", circle.KeyOf(phone)).Exits(0, "'phone' cannot open 'family/'");
        alice.Run("sync").Succeeds();
        phone.Run("clone", circle.Hosts["alice"]).Succeeds();
        Assert.Equal(FingerprintOf(bob, "home/"), FingerprintOf(phone, "family/"));
        phone.Run("folder", "join", "family").Exits(4, "no member of that folder");
        alice.Run("member", "add", "phone", "--folder", "family").Succeeds();
        alice.Run("sync").Succeeds();
        phone.Run("folder", "join", "family").Succeeds();
        Assert.Equal("password: wifi\n", phone.Show("family/wifi"));
    }

    [Fact]
    public void Every_command_sees_one_tree()
    {
        using var circle = new Circle();
        var (alice, bob) = (circle.Alice, circle.Bob);

        alice.Run("mv", "bank", "family/").Exits(0, "'bob' can read 'family/bank'");
        alice.Run("undo").Succeeds();
        Assert.Equal(["bank", "family/wifi"], alice.Names());
        alice.Run("undo").Succeeds();
        Assert.Equal(["family/bank", "family/wifi"], alice.Names());
        alice.Run("mv", "family/bank", "bank").Exits(0, "in its history");
        Assert.Equal("wifi\n", alice.Run("run", "--env", "KEY=family/wifi", "--", "printenv", "KEY").Succeeds().Text);
        Assert.Equal(["family/wifi"], alice.Run("find", "wifi").Succeeds().Lines);
        AssertHas(alice.Run("audit").Text, ["family/wifi"], [".foostore"]);
        alice.Run("export-to", "json", "all.json").Succeeds();
        AssertHas(File.ReadAllText(alice.Home["all.json"]), ["bank", "family/wifi"], [".foostore"]);
        AssertHas(
            alice.Run("log").Succeeds().Text,
            ["added   family/wifi", "changed family/wifi", "(family/: added a member)"],
            [".foostore"]
        );

        alice.Add("family/wifi", "password: alice\n");
        bob.Add("home/wifi", "password: bob\n");
        AssertHas(bob.Run("status").Succeeds().Text, ["Shared folder home/", "changed home/wifi"], []);
        bob.Run("sync").Succeeds();
        alice.Run("sync").Exits(6, "family/: Conflict");
        alice.Run("conflicts").Exits(0, "by bob");
        alice.Run("resolve", "family/wifi", "--keep", "theirs").Succeeds();
        Assert.Equal("password: bob\n", alice.Show("family/wifi"));
        Assert.Equal("2 entries checked: 0 problems, 0 stray files.\n", alice.Run("check").Succeeds().Text);
    }

    [Fact]
    public void A_folder_that_is_unreachable_damaged_or_gone_is_named_and_holds_up_nothing()
    {
        using var circle = new Circle();
        var alice = circle.Alice;
        Directory.Move(circle.Hosts["family"], circle.Hosts["away"]);
        alice.Add("old/one", "1");
        alice.Run("sync").Exits(6, "> origin: sent", "family/: origin: failed");

        File.WriteAllText(Path.Combine(Circle.FolderOf(alice), "keyring.age"), "damaged");
        Assert.Equal(2, alice.Run("ls").Exits(5, "family/: ").Lines.Length);
        Assert.All(["status", "check", "log", "sync"], command => alice.Run(command).Exits(5, "family/: "));
        alice.Run("add", "family/new").Exits(5);
        alice.Run("mv", "old/", "new/").Succeeds();
        alice.Home.Write("logins.csv", "name,url,username,password,note\nshop,https://shop.example/,alice,pw,\n");
        alice.Run("import-from", "logins.csv").Succeeds();
        alice.Run("reset").Succeeds();
        Assert.Equal("password: wifi\n", alice.Show("family/wifi"));

        Directory.Delete(Circle.FolderOf(alice), recursive: true);
        alice.Run("show", "family/wifi").Exits(5, "is missing");
        alice.Run("folder", "leave", "family").Exits(0, "To come back");
        alice.Run("folder", "join", "family", circle.Hosts["away"]).Succeeds();
        Assert.Equal(["bank", "family/wifi", "new/one", "shop"], alice.Names());
    }

    [Fact]
    public void What_would_mix_two_vaults_is_refused()
    {
        using var circle = new Circle();
        var (alice, empty) = (circle.Alice, circle.NewRemote("empty"));

        alice.Run("folder", "share", "Family/kids", empty).Exits(2, "already the shared folder");
        alice.Run("folder", "share", "ssh", empty).Exits(2, "unasked");
        alice.Run("folder", "share", "web", circle.Hosts["alice"]).Exits(2, "in use");
        alice.Run("folder", "share", "web", circle.Hosts["missing"]).Exits(3, "nothing was shared");
        alice.Run("folder", "join", "again", circle.Hosts["family"]).Exits(2, "another name");
        alice.Run("folder", "join", "me", circle.Hosts["alice"]).Exits(2, "your own vault");
        Assert.Single(alice.Run("folder", "ls").Succeeds().Lines);

        var stranger = circle.NewDevice();
        stranger.Run("folder", "join", "family", circle.Hosts["family"]).Exits(4, "no member");
        Assert.False(Directory.Exists(stranger.Store));
        circle.Bob.Run("folder", "leave", "home").Succeeds();
        circle.Bob.Run("folder", "join", "home", circle.Hosts["family"], "--fingerprint", new string('0', 32)).Exits(5);

        using var classic = Device.With("classic");
        classic.Run("folder", "share", "family", empty).Exits(2, "needs a vault");
        classic.Add("folder/x", "1");
        Assert.Single(classic.Run("folder").Succeeds().Lines);
    }

    [Fact]
    public void A_job_reads_with_no_PIN_and_no_right_to_push()
    {
        using var circle = new Circle();
        var job = circle.NewDevice();
        job.Environment.Remove("PIN");
        job.Environment["FOOSTORE_STORE"] = "ci";
        var key = job.Run("key", "new", "--no-pin", "--key-type", "x25519").Succeeds().Text.Trim();
        circle.Alice.Run("member", "add", "ci", key, "--folder", "family").Succeeds();
        circle.Alice.Run("sync").Succeeds();
        job.Run("folder", "join", "family", circle.Hosts["family"]).Succeeds();
        job.Add("family/stray", "never sent");
        circle.Alice.Add("family/token", "new");
        circle.Alice.Run("sync").Succeeds();
        job.Tool("git", "-C", circle.Hosts["family"], "config", "receive.hideRefs", "refs").Succeeds();

        job.Run("sync", "--pull-only").Exits(0, "nothing was sent");

        Assert.Equal("new", job.Show("family/token"));
        job.Run("sync").Exits(6, "refuses the push");
    }

    [Fact]
    public void Auto_sync_sends_a_folder_and_names_it_in_its_news()
    {
        using var circle = new Circle();
        var (alice, bob) = (circle.Alice, circle.Bob);
        bob.Add("home/wifi", "password: bob\n");
        bob.Run("sync").Succeeds();
        alice.Configure("auto_sync", true);

        alice.Add("family/wifi", "password: alice\n");

        string HeadOf(string repository) => alice.Tool("git", "-C", repository, "for-each-ref", "refs/heads").Text;
        Programs.WaitUntil(() => HeadOf(Circle.FolderOf(alice)) == HeadOf(circle.Hosts["family"]), "the sync");
        alice.Run("show", "bank").Exits(0, "family/: Background sync: Conflict");
        alice.Run("lock").Succeeds();
    }

    [FactNeeding("strace")]
    public void A_kill_leaves_a_moved_entry_in_at_least_one_place()
    {
        using var circle = new Circle();
        var alice = circle.Alice;
        string[][] moves =
        [
            ["mv", "bank", "family/bank"],
            ["undo"],
        ];
        foreach (var command in moves)
        {
            using var faults = new Stores.Faults(alice, command);
            var random = new Random(command.Length);
            for (var kill = 0; kill < 12; kill++)
            {
                faults.Kill(random);

                var places = alice.Names().Where(name => name.EndsWith("bank", StringComparison.Ordinal)).ToList();
                Assert.NotEmpty(places);
                Assert.All(places, name => Assert.Equal("alice's own", alice.Show(name)));
            }

            faults.Rewind();
            alice.Run(command).Succeeds();
        }
    }

    private static string? FingerprintOf(Device device, string folder) =>
        JsonNode
            .Parse(device.Run("folder", "ls", "--json").Succeeds().Text)!
            .AsArray()
            .Single(row => (string?)row!["name"] == folder)!["fingerprint"]!.GetValue<string>();

    private static void AssertHas(string text, string[] present, string[] absent)
    {
        Assert.All(present, words => Assert.Contains(words, text, StringComparison.Ordinal));
        Assert.All(absent, words => Assert.DoesNotContain(words, text, StringComparison.Ordinal));
    }
}
