using Foostore.Git;
using Foostore.Git.Objects;
using Foostore.Stores;
using Foostore.Stores.Vault;
using Foostore.Sync;
using Foostore.Tests.Stores;

namespace Foostore.Tests.Sync.Removal;

/// <summary>One case for each way in which a removal could fail to hold.</summary>
public sealed class RemovalTests : IDisposable
{
    private static readonly string[] Both = Network.RemoteNames;

    private readonly Site site = Site.Create();

    private Person A => site.Honest[0];

    private Person B => site.Honest[1];

    private Person C => site.Honest[2];

    private Intruder Leaver => site.Intruder;

    public void Dispose() => site.Dispose();

    [Fact]
    public void An_old_key_on_top_of_a_removal_is_refused_even_by_a_device_that_is_behind()
    {
        var newKey = Remove(A, Site.Leaver, "r1");
        Leaver.Forge("r1", Leaver.Device.Vault.Current.Commit, [Leaver.HeadOf("r1")]);
        B.Vault.Write(("late", "<late>"));
        (A.Consents, B.Consents) = (true, true);

        Assert.Equal(Failure.Damaged, A.Sync("r1"));
        Assert.Equal(Failure.Damaged, B.Sync(Both));

        Assert.Equal(newKey, B.Vault.Current.Key.Fingerprint);
        Assert.Contains(B.Warnings, warning => warning.Contains("Keys only grow", StringComparison.Ordinal));
        Assert.DoesNotContain("<late>", Leaver.ReadRemotes());
    }

    [Fact]
    public void Plain_git_cannot_bring_in_a_head_that_lost_a_key()
    {
        Remove(A, Site.Leaver, "r1");
        Leaver.Forge("r1", Leaver.Device.Vault.Current.Commit, [Leaver.HeadOf("r1")]);

        B.Vault.Repository.Git.Run("pull", "--quiet", "--ff-only", "r1", B.Vault.Repository.Branch);

        Assert.Contains("Keys only grow", Assert.Throws<FoostoreException>(() => B.Vault.Current).Message);
    }

    [Fact]
    public void Unsent_work_is_replayed_under_the_new_key_with_its_history()
    {
        A.Vault.Write(("bank", "<a>"));
        Remove(A, Site.Leaver, Both);
        B.Vault.Write(("mail", "<first>"), ("gone", "<gone>"));
        B.Vault.Write(("mail", "<second>"), ("gone", null));
        B.Vault.Write(("bank", "<b>"));

        Assert.Equal(Failure.SyncIncomplete, B.Sync(Both));

        Assert.Equal(
            ["<start>"],
            Leaver.ReadRemotes().Split('\n').Select(line => line.Split('{')[0]).Where(line => line.Length > 0)
        );
        Assert.Null(C.Sync(Both));
        Assert.Equal(["<a>", "<b>", "<second>"], C.Vault.ReadAll().Values.Order());
        var versions = new History(C.Vault.Revisions).Of("mail").Select(item => item.Events[0].After!.TryReadSmall()!);
        Assert.Equal(["<second>", "<first>"], versions.Select(System.Text.Encoding.UTF8.GetString));
        Assert.DoesNotContain(B.Warnings, warning => warning.Contains("went out", StringComparison.Ordinal));
        var sides = new ConflictOrigins(B.Vault).SidesOf(Conflicts.Named(B.Vault, "bank"));
        Assert.Equal(["a", "b"], sides.Select(side => side.Maker.Label).Order());
        Assert.Equal("<b>", B.Vault.Read(ConflictSide.MineAmong(sides)!.Entry.Name));
    }

    [Fact]
    public void What_had_gone_out_under_the_old_key_is_named_and_the_rest_stays_in()
    {
        Remove(A, Site.Leaver, "r1");
        B.Vault.Write(("sent", "<sent>"));
        B.Sync("r2");
        B.Vault.Write(("unsent", "<unsent>"));

        Assert.Null(B.Sync(Both));

        Assert.StartsWith("'sent' went out", Assert.Single(B.Warnings));
        Assert.DoesNotContain("<unsent>", Leaver.ReadRemotes());
    }

    [Fact]
    public void A_rotation_that_was_fetched_counts_though_its_remote_is_then_down()
    {
        Remove(A, Site.Leaver, "r1");
        new Remotes(B.Vault.Repository).Fetch("r1");
        Directory.Move(site.PathOf("r1"), site.PathOf("away"));
        B.Vault.Write(("late", "<late>"));

        Assert.Equal(Failure.SyncIncomplete, B.Sync(Both));

        Directory.Move(site.PathOf("away"), site.PathOf("r1"));
        Assert.DoesNotContain("<late>", Leaver.ReadRemotes());
    }

    [Fact]
    public void New_work_is_held_back_while_another_removal_is_not_settled()
    {
        B.Vault.RemoveMember("c", B.Key.Recipients);
        B.Sync("r2");
        Remove(A, Site.Leaver, "r1");
        B.Vault.Write(("late", "<late>"));

        Assert.Equal(Failure.Damaged, B.Sync(Both));
        Assert.DoesNotContain("<late>", Leaver.ReadRemotes());

        B.Consents = true;
        Assert.Null(B.Sync(Both));
        Assert.Equal(["a", "b"], B.Members);
        Assert.DoesNotContain("<late>", Leaver.ReadRemotes());
    }

    [Fact]
    public void History_that_a_former_remote_had_is_not_replayed()
    {
        var shared = A.Vault.Current.Commit.Id;
        foreach (var remote in Both)
        {
            A.Vault.Repository.Git.Run("remote", "remove", remote);
            new SeenHeads(A.Vault.Repository).Forget(remote);
        }

        A.Vault.Write(("unsent", "<unsent>"));
        A.Vault.RemoveMember(Site.Leaver, A.Key.Recipients);
        A.Sync(site.PathOf("r1"));

        Assert.True(A.Vault.Repository.Contains(A.Vault.Current.Commit.Id, shared));
        Assert.DoesNotContain("<unsent>", Leaver.ReadRemotes());
    }

    [Fact]
    public void A_removal_wins_over_an_addition_that_did_not_know_of_it()
    {
        var guest = Site.NewRecipient();
        A.Vault.AddMember("guest", guest);
        B.Vault.AddMember("guest", guest);
        Remove(A, "guest", Both);

        B.Sync(Both);
        Assert.DoesNotContain("guest", B.Members);

        B.Vault.AddMember("guest", guest);
        Remove(A, Site.Leaver, Both);
        B.Sync(Both);
        Assert.Contains("guest", B.Members);
    }

    [Fact]
    public void A_write_that_comes_between_is_taken_along_and_a_member_is_not()
    {
        A.Remove(
            Site.Leaver,
            Both,
            _ => true,
            between: () =>
            {
                B.Vault.Write(("between", "<between>"));
                B.Sync("r1");
                Leaver.AddBackDoor("door");
                Leaver.Device.ForcePush("r2");
            }
        );

        Assert.Null(C.Sync(Both));
        Assert.Equal(["a", "b", "c"], C.Members);
        Assert.Equal("<between>", C.Vault.Read("between"));
        Assert.Contains(A.Warnings, warning => warning.StartsWith("'between' went out", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("junk", "no readable entry")]
    [InlineData("junk in place of an entry", "It had replaced 'bank'")]
    [InlineData("a cut entry", "It calls itself 'long'")]
    [InlineData("a file in place of a folder", "what no vault has")]
    [InlineData("no marker", "what no vault has")]
    [InlineData("a member that is no key", null)]
    [InlineData("its key under a second label", null)]
    [InlineData("its label on another key", null)]
    [InlineData("its line taken out", null)]
    [InlineData("a rotation without itself", null)]
    public void Nothing_that_a_member_commits_blocks_its_removal(string trick, string? said)
    {
        Play(trick);
        B.Vault.Write(("late", "<late>"));

        Remove(A, Site.Leaver, Both);
        A.Vault.Write(("new", "<new>"));

        Assert.Null(A.Sync(Both));
        Assert.Null(B.Sync(Both));
        Assert.Equal(3, B.Members.Count());
        Assert.Equal(["<late>", "<new>"], B.Vault.ReadAll().Values.Except(["<start>"]).Order());
        Assert.DoesNotMatch("<late>|<new>", Leaver.ReadRemotes());
        Assert.Contains(said ?? "", string.Concat(A.Warnings));
    }

    [Fact]
    public void Damage_on_this_disk_stops_a_rotation_and_sets_nothing_aside()
    {
        var repository = A.Vault.Repository;
        var head = A.Vault.Current.Commit;
        A.Vault.Write(("mail", "<mail>"));
        var blob = repository.Objects.Diff(head.Tree, A.Vault.Current.Commit.Tree).Single().After!.Value;
        var loose = File.ReadAllBytes(repository.Objects.LoosePath(blob.Id));
        loose[^20] ^= 1;
        File.WriteAllBytes(repository.Objects.LoosePath(blob.Id), loose);

        var error = Assert.Throws<FoostoreException>(() => A.Vault.RemoveMember(Site.Leaver, A.Key.Recipients));

        Assert.Equal(Failure.Damaged, error.Failure);
        Assert.Contains(Site.Leaver, A.Members);
    }

    [Fact]
    public void Consent_lists_what_the_merge_changes_whatever_the_parents()
    {
        var first = Leaver.Device.Vault.Current.Commit;
        A.Vault.Write(("bank", "<second>"), ("mail", "<mail>"));
        A.Sync(Both);
        Remove(A, Site.Leaver, Both);
        Leaver.Forge("r1", first, []);
        var before = A.Vault.ReadAll();
        A.Consents = true;

        A.Sync("r1");

        var changed = A.Vault.ReadAll().Except(before).Select(entry => entry.Key).Order();
        Assert.NotEmpty(changed);
        Assert.Equal(changed, A.Shown!.Order());
    }

    private static string Remove(Person person, string member, params string[] remotes) =>
        person.Remove(member, remotes, _ => true);

    private void Play(string trick)
    {
        var thief = Leaver.Device;
        var ownLine = $"# member: {Site.Leaver} {thief.Key.Recipients[0]}\n";
        if (trick == "a rotation without itself")
        {
            var rotated = thief.Vault.Current.Keyring.Rotate(thief.Vault.Current.Keyring.Members, []);
            var text = System.Text.Encoding.UTF8.GetString(Age.Files.AgeFile.Decrypt(rotated.Encrypt(), [thief.Key]));
            Leaver.PlantRotation("r1", rotated, text.Replace(ownLine, "", StringComparison.Ordinal));
            return;
        }

        Leaver.Plant(
            "r1",
            trick switch
            {
                "junk" => (Leaver.PathOf("junk"), [1, 2, 3]),
                "junk in place of an entry" => (Leaver.PathOf("bank"), [1, 2, 3]),
                "a cut entry" => (Leaver.PathOf("long"), CutEntry()),
                "a file in place of a folder" => (
                    Leaver.PathOf("bank").StartsWith("entries/00", StringComparison.Ordinal)
                        ? "entries/01"
                        : "entries/00",
                    [1]
                ),
                "no marker" => (StoreFormats.VaultMarker, null),
                "a member that is no key" => Leaver.KeyringWith(text => text + "# member: nobody age1nonsense\n"),
                "its key under a second label" => Leaver.KeyringWith(text =>
                    $"{text}# member: spare {thief.Key.Recipients[0]}\n"
                ),
                "its label on another key" => Leaver.KeyringWith(text =>
                    text.Replace(": c ", ": x ").Replace(": m ", ": c ").Replace(": x ", ": m ")
                ),
                _ => Leaver.KeyringWith(text => text.Replace(ownLine, "", StringComparison.Ordinal)),
            }
        );
    }

    private byte[] CutEntry()
    {
        var plaintext = System.Text.Encoding.ASCII.GetBytes("{\"name\":\"long\"}\n" + new string('x', 200_000));
        return Age.Files.AgeFile.Encrypt(plaintext, [Leaver.Device.Vault.Current.Key.Identity.Recipient])[..^100];
    }
}
