using System.Text;
using Foostore.Age.Files;
using Foostore.Stores.Authorship;
using Foostore.Stores.Vault;
using Foostore.Sync;
using Foostore.Tests.Stores;

namespace Foostore.Tests.Sync.Removal;

/// <summary>Single conditions on which a guarantee rests, and which no wider test would miss.</summary>
public sealed class RemovalEdgeTests : IDisposable
{
    private static readonly string[] Both = Network.RemoteNames;

    private readonly Site site = Site.Create();

    private Person A => site.Honest[0];

    private Person B => site.Honest[1];

    private Intruder Leaver => site.Intruder;

    public void Dispose() => site.Dispose();

    [Fact]
    public void A_replay_keeps_large_earlier_versions_and_who_made_them()
    {
        A.Remove(Site.Leaver, Both, _ => true);
        var large = new string('x', 300_000);
        B.Vault.Write(("scan", large));
        B.Vault.Write(("scan", "small"));

        B.Sync(Both);
        A.Sync(Both);

        var log = new History(A.Vault.Revisions).Of("scan").ToList();
        Assert.Equal([5, large.Length], log.Select(item => item.Events[0].After!.TryReadSmall()!.Length));
        Assert.All(log, item => Assert.Equal("b", new Makers(A.Vault).Of(item.Commit).Label));
    }

    [Fact]
    public void A_member_that_was_removed_and_put_back_is_unseen_and_no_other_is()
    {
        var guest = Site.NewRecipient();
        B.Vault.AddMember("guest", guest);
        B.Sync(Both);
        A.Remove("guest", Both, _ => true);
        A.Vault.AddMember("guest", guest);
        A.Sync(Both);

        B.Sync(Both);

        var unseen = new MemberNotes(B.Vault.Repository).Unseen(B.Vault.Current.Keyring);
        Assert.Equal("guest", Assert.Single(unseen).Label);
    }

    [Fact]
    public void A_removal_that_its_keyring_does_not_record_still_wins()
    {
        var other = Leaver.Device;
        B.Vault.AddMember("guest", Site.NewRecipient());
        B.Sync(Both);
        other.Sync(Both);
        var members = other.Vault.Current.Keyring.Members.Where(member => member.Label != "guest");
        using var rotated = other.Vault.Current.Keyring.Rotate([.. members], []);
        var lines = Encoding.UTF8.GetString(AgeFile.Decrypt(rotated.Encrypt(), [other.Key])).Split('\n');
        var asReleased = lines.Where(line => !line.StartsWith("# removed:", StringComparison.Ordinal));
        Leaver.PlantRotation("r1", rotated, string.Join('\n', asReleased));

        B.Sync("r1");

        Assert.DoesNotContain("guest", B.Members);
    }

    [Fact]
    public void A_rival_key_that_removes_nobody_holds_nothing_back()
    {
        A.Remove(Site.Leaver, Both, _ => true);
        Leaver.Device.RotateWithout("nobody");
        Leaver.Device.ForcePush("r1");
        A.Vault.Write(("new", "<new>"));

        Assert.Equal(Failure.Damaged, A.Sync(Both));

        B.Sync("r2");
        Assert.Equal("<new>", B.Vault.Read("new"));
    }

    [Fact]
    public void Different_fields_merge_and_in_a_conflict_the_lower_digest_keeps_the_name()
    {
        A.Vault.Write(("mail", "user: 0\nurl: 0\n"));
        Array.ForEach([A, B], person => person.Sync(Both));
        A.Vault.Write(("mail", "user: a\nurl: 0\n"), ("bank", "a"));
        B.Vault.Write(("mail", "user: 0\nurl: b\n"), ("bank", "b"));

        Array.ForEach([A, B], person => person.Sync(Both));

        Assert.Equal("user: a\nurl: b\n", B.Vault.Read("mail"));

        // The SHA-256 of "b" starts with 3E, and that of "a" with CA.
        Assert.Equal("b", B.Vault.Read("bank"));
    }

    [Theory]
    [InlineData(100)]
    [InlineData(1_000_000)]
    public void An_entry_with_no_end_to_its_header_is_refused(int length)
    {
        using var plaintext = new MemoryStream(new byte[length]);

        Assert.Throws<InvalidDataException>(() => EntryFile.ReadHeader(plaintext));
        Assert.InRange(plaintext.Position, 0, 128 * 1024);
    }
}
