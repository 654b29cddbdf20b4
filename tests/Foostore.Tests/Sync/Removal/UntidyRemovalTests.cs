using System.Text;
using Foostore.Age.Files;
using Foostore.Age.Keys;
using Foostore.Stores.Vault;
using Foostore.Sync;
using Foostore.Tests.Stores;

namespace Foostore.Tests.Sync.Removal;

/// <summary>A removal beside slow remotes, plain git, odd labels and the other commands.</summary>
public sealed class UntidyRemovalTests : IDisposable
{
    private static readonly string[] Both = Network.RemoteNames;

    private readonly Site site = Site.Create();

    private Person A => site.Honest[0];

    private Person B => site.Honest[1];

    private Person C => site.Honest[2];

    private Intruder Leaver => site.Intruder;

    public void Dispose() => site.Dispose();

    [Fact]
    public void Reset_does_not_take_a_head_that_lost_a_key()
    {
        A.Remove(Site.Leaver, ["r1"], _ => true);
        Leaver.Forge("r1", Leaver.Device.Vault.Current.Commit, [Leaver.HeadOf("r1")]);
        B.Vault.Repository.Git.Run("pull", "--quiet", "--ff-only", "r1", B.Vault.Repository.Branch);

        B.Vault.Reset();

        Assert.DoesNotContain(B.Vault.Current.Commit.Id, Leaver.Forgeries);
    }

    [Theory]
    [InlineData("cafe\u0301", "caf\u00e9")]
    [InlineData("no\0name", null)]
    public void A_member_with_any_label_can_be_named(string label, string? typed)
    {
        var door = Site.NewRecipient().Text;
        Leaver.Plant("r1", Leaver.KeyringWith(text => $"{text}# member: {label} {door}\n"));

        A.Remove(typed ?? Member.DigestOf(door), Both, _ => true);

        Assert.Equal(["a", "b", "c", Site.Leaver], A.Members);
    }

    [Fact]
    public void A_former_label_does_not_name_a_member_that_was_seen_under_another()
    {
        A.Remove("c", Both, _ => true);
        A.Vault.AddMember("kids", KeyRecipient.Parse(C.Key.Recipients[0]));

        Assert.Equal(Failure.NotFound, Assert.Throws<FoostoreException>(() => A.Remove("c", Both, _ => true)).Failure);
    }

    [Fact]
    public void A_member_that_came_by_plain_git_is_unseen()
    {
        File.Delete(B.Vault.Repository.StatePath("seen-members"));
        Leaver.AddBackDoor("door");
        Leaver.Device.ForcePush("r1");

        B.Vault.Repository.Git.Run("pull", "--quiet", "--ff-only", "r1", B.Vault.Repository.Branch);

        Assert.Equal("door", Assert.Single(new MemberNotes(B.Vault.Repository).Unseen(B.Vault.Current.Keyring)).Label);
    }

    [Fact]
    public void An_entry_that_can_be_read_but_not_written_again_does_not_hold_up_the_push()
    {
        var header = $"{{\"name\":\"bank\",\"x\":\"{new string('x', (128 * 1024) - 40)}\"}}\n";
        var file = AgeFile.Encrypt(Encoding.ASCII.GetBytes(header), [A.Vault.Current.Key.Identity.Recipient]);
        Leaver.Plant("r1", (Leaver.PathOf("bank"), file));
        A.Vault.Write(("bank", "<changed>"));

        A.Remove(Site.Leaver, Both, _ => true);

        Assert.Null(B.Sync(Both));
        Assert.Equal("<changed>", B.Vault.Read("bank"));
        Assert.DoesNotContain("<changed>", Leaver.ReadRemotes());
    }

    [Fact]
    public void A_slow_remote_does_not_make_a_device_forget_the_removal_that_it_has()
    {
        B.Vault.RemoveMember("c", B.Key.Recipients);
        A.Remove(Site.Leaver, ["r1"], _ => true);
        B.Sync(Both);
        B.Vault.Write(("late", "<late>"));
        B.Vault.Repository.Git.Run("config", "remote.r1.uploadpack", "sleep 3; git-upload-pack");

        Assert.Equal(Failure.Damaged, B.Sync(Both));

        Assert.DoesNotContain("<late>", Leaver.ReadRemotes());
        Assert.DoesNotContain(B.Warnings, warning => warning.Contains("--force", StringComparison.Ordinal));
    }

    [Fact]
    public void Our_own_removal_goes_out_without_the_work_that_is_held_back()
    {
        var newKey = B.Remove("c", ["nowhere"], _ => true);
        A.Remove(Site.Leaver, ["r1"], _ => true);
        C.Vault.Write(("old", "<old>"));
        C.Sync("r2");
        B.Vault.Write(("late", "<late>"));
        B.ConsentsOnlyTo = "r2";

        B.Sync(Both);

        Assert.DoesNotContain("<late>", Leaver.ReadRemotes());
        Assert.Equal(newKey, Leaver.Device.Vault.Keyrings.OwnKeyOf(Leaver.HeadOf("r2"))!.Fingerprint);
    }

    [Fact]
    public void What_a_stopped_push_may_have_delivered_is_named()
    {
        A.Remove(Site.Leaver, ["r1"], _ => true);
        B.Vault.Write(("maybe", "<maybe>"));
        new OpenPushes(B.Vault.Repository).Begin("r2", B.Vault.Current.Commit.Id);

        B.Sync("r1");

        Assert.StartsWith("'maybe' went out", Assert.Single(B.Warnings));
    }

    [Fact]
    public void Undo_after_a_replay_takes_back_this_devices_change()
    {
        A.Vault.Write(("mail", "password: old\nuser: old\n"));
        Array.ForEach([A, B], person => person.Sync(Both));
        A.Vault.Write(("mail", "password: new\nuser: old\n"));
        A.Remove(Site.Leaver, Both, _ => true);
        B.Vault.Write(("mail", "password: old\nuser: new\n"));
        B.Sync(Both);

        new Restorer(B.Vault).Undo();

        Assert.Equal("password: new\nuser: old\n", B.Vault.Read("mail"));
    }
}
