using System.Text;
using Foostore.Age;
using Foostore.Age.Keys;
using Foostore.Git.Objects;
using Foostore.Stores;
using Foostore.Stores.Content;
using Foostore.Stores.Vault;
using Foostore.Tests.Sync;
using Foostore.Tests.Sync.Removal;

namespace Foostore.Tests.Stores;

/// <summary>Single conditions of a vault on one device, on which a guarantee rests.</summary>
public sealed class VaultRuleTests : IDisposable
{
    private const string EntryPath = "entries/00/112233445566778899aabbccddeeff.age";

    private readonly TestStores stores = new("vault");

    private VaultStore Vault => field ??= (VaultStore)stores.Create();

    public void Dispose() => stores.Dispose();

    [Fact]
    public void No_step_loses_a_key_brings_one_back_or_drops_a_member_under_the_same_key()
    {
        Vault.AddMember("guest", Site.NewRecipient());
        var first = Vault.Current.Keyring;
        using var second = first.Rotate(first.Members, []);
        using var firstAgain = first.Extended(first.Members, second);
        using var withoutGuest = first.Extended([first.Members[0]], first);
        void Step(Keyring from, Keyring to) =>
            KeyRules.RequireStep(Vault.Current with { Keyring = from }, Vault.Current with { Keyring = to });

        Step(first, second);
        Assert.Contains("lose a key", Refusal(() => Step(second, first)), StringComparison.Ordinal);
        Assert.Contains("bring back", Refusal(() => Step(second, firstAgain)), StringComparison.Ordinal);
        Assert.Contains("drop a member", Refusal(() => Step(first, withoutGuest)), StringComparison.Ordinal);
    }

    [Fact]
    public void The_pin_follows_a_new_key_and_catches_up_after_a_kill()
    {
        var pinFile = Vault.Repository.StatePath(StoreFormats.PinFile);
        var oldPin = File.ReadAllText(pinFile);
        Vault.AddMember("guest", Site.NewRecipient());

        Vault.RemoveMember("guest", stores.Key.Recipients);

        var newPin = Vault.Current.Key.Fingerprint + "\n";
        Assert.Equal(newPin, File.ReadAllText(pinFile));
        File.WriteAllText(pinFile, oldPin);
        stores.Open().List();
        Assert.Equal(newPin, File.ReadAllText(pinFile));
    }

    [Fact]
    public void A_device_cannot_remove_itself()
    {
        Vault.AddMember("guest", Site.NewRecipient());

        var refusal = Refusal(() => Vault.RemoveMember("first", stores.Key.Recipients));

        Assert.Contains("is this device", refusal, StringComparison.Ordinal);
    }

    [Fact]
    public void A_member_that_this_device_removed_is_no_longer_found()
    {
        Vault.AddMember("guest", Site.NewRecipient());
        Vault.RemoveMember("guest", stores.Key.Recipients);

        var refusal = Refusal(() => Vault.RemoveMember("guest", stores.Key.Recipients));

        Assert.Contains("There is no member", refusal, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("")]
    [InlineData(" padded")]
    [InlineData("a\n# member: b")]
    public void A_label_cannot_add_a_line_to_the_keyring(string label) =>
        Assert.Contains(
            "one line",
            Refusal(() => Vault.AddMember(label, Site.NewRecipient())),
            StringComparison.Ordinal
        );

    [Fact]
    public void A_classical_key_is_never_usable_in_a_post_quantum_vault() =>
        Assert.Empty(Roster.Usable([new Member("weak", Site.NewRecipient().Text)], KeyKind.Hybrid));

    [Theory]
    [InlineData("# vault: 00\n")]
    [InlineData("# member: a age1\n")]
    public void A_keyring_needs_an_id_and_a_member(string comments)
    {
        using var key = KeyIdentity.Generate(KeyKind.X25519);
        var text = new byte[200];
        byte[] plaintext = [.. Encoding.ASCII.GetBytes(comments), .. text[..key.WriteText(text)]];

        var error = Assert.Throws<AgeException>(() => Keyring.Parse(plaintext));

        Assert.Contains("not a keyring", error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(EntryPath, TreeItem.FileMode, false)]
    [InlineData("notes/a.txt", TreeItem.FileMode, false)]
    [InlineData(EntryPath, 0xA000, true)]
    [InlineData(".git/config", TreeItem.FileMode, true)]
    [InlineData("vault.json/a", TreeItem.FileMode, true)]
    [InlineData("entries/short.age", TreeItem.FileMode, true)]
    public void A_link_or_an_unsafe_path_is_misplaced(string path, int mode, bool isMisplaced) =>
        Assert.Equal(isMisplaced, TreeRules.IsMisplaced(path, new TreeItem(mode, default)));

    [Fact]
    public void Padding_hides_the_length_of_a_small_entry_and_spares_a_large_one()
    {
        int StoredLength(int length)
        {
            Vault.Write(("a", new string('x', length)));
            var path = VaultLayout.PathOf(Vault.Require("a").Id);
            return File.ReadAllBytes(Vault.Repository.WorkPath(path)).Length;
        }

        Assert.Equal(StoredLength(1), StoredLength(300));
        Assert.Equal(StoredLength(2100), StoredLength(3900));
        Assert.InRange(StoredLength(70_000), 70_000, 71_000);
        Assert.False(Vault.Require("a").MarkedBinary);
    }

    [Fact]
    public void A_header_with_a_huge_name_is_known_not_to_fit_again()
    {
        static bool Fits(int length) =>
            EntryFile.CanBeWrittenAgain(new EntryHeader(new string('n', length), false, EntryInfo.None));

        Assert.Equal((true, true, false), (Fits(10), Fits(10_000), Fits(131_000)));
    }

    [Fact]
    public void An_open_store_sees_what_another_process_wrote()
    {
        Vault.Write(("a", "first"));

        stores.Open().Write(("a", "second"));

        Assert.Equal("second", Vault.Read("a"));
    }

    [Fact]
    public void Reset_undoes_a_rollback_by_plain_git()
    {
        Vault.Write(("a", "first"));
        Vault.Write(("a", "second"));
        stores.Git("store", "reset", "--hard", "HEAD~1");
        var reopened = stores.Open();
        Assert.Contains("lacks the verified", Refusal(() => reopened.Read("a")), StringComparison.Ordinal);

        reopened.Reset();

        Assert.Equal("second", reopened.Read("a"));
    }

    [Theory]
    [InlineData("0011-2233")]
    [InlineData("0011-2233-4455-6677-8899-aabb-ccdd-eefg")]
    public void A_fingerprint_that_is_cut_or_mistyped_is_refused(string typed)
    {
        Assert.Contains("32 hex digits", Refusal(() => Fingerprints.Parse(typed)), StringComparison.Ordinal);
        Assert.Equal("00112233445566778899aabbccddeeff", Fingerprints.Parse("0011-2233 4455:66778899AABBCCDDEEFF"));
    }

    private static string Refusal(Action action) => Assert.Throws<FoostoreException>(action).Message;
}
