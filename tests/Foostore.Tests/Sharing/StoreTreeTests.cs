using System.Text;
using Foostore.Age.Files;
using Foostore.Age.Keys;
using Foostore.Services.Credentials;
using Foostore.Stores;
using Foostore.Stores.Content;
using Foostore.Stores.Sharing;
using Foostore.Stores.Vault;
using Foostore.Sync;
using Foostore.Tests.Stores;

namespace Foostore.Tests.Sharing;

public sealed class StoreTreeTests : IDisposable
{
    private readonly TestTree test = new();

    private StoreTree Tree => test.Tree;

    private TreeHistory History => new(Tree, Assert.Fail);

    public void Dispose() => test.Dispose();

    [Fact]
    public void Names_go_to_their_part_and_are_listed_in_one_order()
    {
        var ops = test.Add("family-ops/");
        Tree.Write(("a", "1"), ("family", "2"), ("family.txt", "3"), ("family0", "4"), ("Family/x", "5"));
        Tree.Write(("./family//wifi", "password: 6\nurl: https://router.example/\n"));
        Tree.Write(("family-ops/db", "7"));

        Assert.Equal(["Family/x", "a", "family", "family-ops/db", "family.txt", "family/wifi", "family0"], test.Names);
        Assert.Equal(test.Names, Tree.ReadCatalog().Cards.Select(card => card.Name));
        Assert.Equal(["wifi"], test.Family.Vault.ReadAll().Keys);
        Assert.Equal(["db"], ops.Vault.ReadAll().Keys);
        var card = Assert.Single(new Foostore.Search.Query("family router").Rank(Tree.ReadCatalog().Cards));
        Assert.StartsWith("password: 6", Encoding.UTF8.GetString(Tree.ReadSmall(card.Entry)), StringComparison.Ordinal);
        Assert.Contains("'family/' is shared: 'first' can read 'family/wifi'.", test.Told);
    }

    [Fact]
    public void No_name_of_a_member_leaves_the_folder_or_has_a_second_spelling()
    {
        var record = FolderRecords.Prefix + new string('a', 32);
        string[] bad =
        [
            "../bank",
            "/bank",
            "a/../../ssh/key",
            "./x",
            "a//b",
            "",
            "dir/",
            "e\u0301",
            "a\nb",
            "../.conflict-0123abcd",
        ];
        Tree.Write(("bank", "mine"));
        test.Plant([.. bad, "fine", record]);

        Assert.Equal(["bank", $"family/{record}", "family/fine"], test.Names);
        Assert.Equal(test.Names, Tree.ReadCatalog().Cards.Select(card => card.Name));
        Assert.All(bad, name => Assert.Null(Tree.Find("family/" + name)));
        var logged = History
            .All(stopsEarly: false)
            .SelectMany(found => found.Item.Events)
            .Select(change => change.Name);
        Assert.Equal(test.Names, logged.Order(StringComparer.Ordinal));
        Assert.Equal(bad.Length, test.Family.CountMisnamed());
        Assert.Empty(Tree.Records.Latest());
        Assert.Throws<FoostoreException>(() => Tree.Write((record, "moved out")));
    }

    [Fact]
    public void An_own_entry_in_the_folder_is_never_replaced_and_never_shared_by_an_edit()
    {
        test.Own.Write(("family/wifi", "mine"), ("family/same", "theirs"), ("family/new", "n"));
        test.Plant(["wifi", "wifi.conflict-0123abcd", "same"]);

        Assert.Equal(["family/new", "family/same", "family/wifi"], test.Names);
        Assert.Empty(Conflicts.In(Tree));
        Tree.Write(("family/wifi", "edited"));
        Assert.Equal("edited", Tree.Read("family/wifi"));
        Assert.Null(Tree.SharedFolderOf("family/wifi"));

        Assert.Equal(2, MovingIn.Run(Tree, test.Family));
        Assert.Equal(["family/wifi"], test.Own.ReadAll().Keys);
        Assert.Equal("theirs", test.Family.Vault.Read("wifi"));
        Assert.Equal([new Absence("family/wifi", AbsenceKind.Hidden)], Tree.Absences());
    }

    [Fact]
    public void A_new_name_in_the_folder_shares_no_own_entry()
    {
        test.Own.Write(("family/mine", "private"), ("family/old.conflict-0123abcd", "private"));
        test.Plant(["wifi"]);
        var mine = Tree.Require("family/mine");

        using (var batch = Tree.BeginWrite())
        {
            Assert.Throws<FoostoreException>(() => batch.PutFrom(mine, "family/wifi", Stream.Null));
            batch.Remove(mine);
            batch.PutFrom(mine, "family/renamed", new MemoryStream([1]));
            batch.Commit();
        }

        Conflicts.Resolve(Tree, "family/old", keepsOther: true);
        Assert.Equal(["family/old", "family/renamed", "family/wifi"], test.Names);
        Assert.Equal(["wifi"], test.Family.Vault.ReadAll().Keys);
    }

    [Theory]
    [InlineData(null, true)]
    [InlineData("work", true)]
    [InlineData("work/ops", false)]
    [InlineData("./work/ops/new/", false)]
    public void Only_a_destination_in_the_folder_lets_an_import_share(string? destination, bool isRefused)
    {
        test.Add("work/ops/");

        var error = Record.Exception(() => Tree.RefuseUnaskedSharing(["a", "work/ops/new/db"], destination, ""));

        Assert.Equal(isRefused ? Failure.Refused : null, (error as FoostoreException)?.Failure);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_damaged_own_vault_holds_up_no_folder(bool hasVerifiedCommit)
    {
        Tree.Write(("family/wifi", "shared"), ("family/pin", "shared"));
        test.Own.Write(("bank", "mine"), ("family/pin", "mine"));
        test.Family.Mount.WriteName("family/", test.Own, test.Family.Vault);
        File.WriteAllText(Path.Combine(test.Own.Root, "keyring.age"), "damaged");
        if (!hasVerifiedCommit)
        {
            test.Own.Repository.Git.Run("update-ref", "-d", StoreFormats.VerifiedRef);
        }

        var tree = test.Reopened();
        tree.Write(("family/new", "n"));

        Assert.Equal("shared", tree.Read("family/wifi"));
        Assert.Equal(3, tree.List().Entries.Count);
        Assert.Contains("keyring.age", Assert.Single(tree.List().Problems), StringComparison.Ordinal);
        Assert.Throws<FoostoreException>(() => tree.Write(("bank", "new")));
        Assert.Equal(hasVerifiedCommit, tree.SharedFolderOf("family/pin") is null);
        var saysDoubt = test.Told.Exists(text => text.Contains("passed over", StringComparison.Ordinal));
        Assert.Equal(!hasVerifiedCommit, saysDoubt);
    }

    [Fact]
    public void A_removal_that_was_not_recorded_still_shows_who_lingers()
    {
        using var key = KeyIdentity.Generate(test.Own.Current.Keyring.Kind);
        var staying = test.Own.Current.Keyring.Members;
        test.Own.AddMember("laptop", key.Recipient);
        var laptop = test.Family.Vault.AddMember("relabelled", key.Recipient);
        Assert.Empty(test.Family.Lingerers.All());
        test.Own.Remove([laptop], [staying[0].Recipient], test.Own.Current.Keyring);
        Assert.Equal([laptop], test.Family.Lingerers.All());

        // As release 1.0 would have written the keyring.
        var file = AgeFile.Decrypt(test.Own.Current.Keyring.Encrypt(), [test.Key]);
        var lines = Encoding.UTF8.GetString(file).Split('\n');
        var bare = lines.Where(line => !line.StartsWith("# removed", StringComparison.Ordinal));
        using var keyring = Keyring.Parse(Encoding.UTF8.GetBytes(string.Join('\n', bare)));
        var former = new FormerMembers(test.Own).At(test.Own.Current with { Keyring = keyring });
        Assert.Equal(laptop.KeyDigest, Assert.Single(former).KeyDigest);

        test.Family.Lingerers.Keep(laptop);
        Assert.Empty(test.Family.Lingerers.All());
    }

    [Fact]
    public void A_shared_entry_is_never_a_closed_file()
    {
        var info = new EntryInfo { Origin = new FileOrigin("~/notes", 0b110_000_000, DateTimeOffset.UnixEpoch) };
        test.Plant(["safe/~/notes"], info);

        using var content = Tree.Open(Tree.Require("family/safe/~/notes"));
        Assert.Null(content.Info.Origin);
        using var batch = Tree.BeginWrite();
        Assert.Throws<FoostoreException>(() => batch.Put("family/file", [1], info));
    }

    [Fact]
    public void A_write_that_would_store_in_two_parts_changes_neither()
    {
        var error = Assert.Throws<FoostoreException>(() => Tree.Write(("a", "1"), ("family/b", "2")));

        Assert.Equal(Failure.Refused, error.Failure);
        Assert.Empty(test.Names);
    }

    [Fact]
    public void A_damaged_or_missing_folder_is_named_and_holds_up_no_other()
    {
        var ops = test.Add("ops/");
        Tree.Write(("ops/db", "1"));
        Tree.Write(("family/wifi", "2"));
        File.WriteAllText(Path.Combine(test.Family.Root, "keyring.age"), "damaged");
        var tree = test.Reopened();

        tree.Write(("a", "3"));
        Assert.Equal(["a", "ops/db"], tree.List().Entries.Select(entry => entry.Name));
        Assert.StartsWith("family/: ", Assert.Single(tree.ReadCatalog().Problems), StringComparison.Ordinal);
        Assert.Empty(tree.ListAround("ops/").Problems);
        Assert.Equal(Failure.Damaged, Assert.Throws<FoostoreException>(() => tree.Write(("family/x", "4"))).Failure);

        File.Delete(Path.Combine(ops.Mount.Place, "name.age"));
        Assert.Equal("1", test.Reopened().Read(ops.Mount.StandInName + "db"));
    }

    [Fact]
    public void Records_are_in_no_listing_or_history_and_the_newest_key_wins()
    {
        var record = new FolderRecord("ops/", "ssh://nas/ops.git", "id", new string('1', 32), 1);
        var later = record with { Fingerprint = new string('2', 32), Generation = 2 };
        Tree.Write((".foostore/folders/mine", "1"));
        Tree.Records.Save(record);
        test.Own.Write(
            (FolderRecords.Prefix + new string('b', 32), Encoding.UTF8.GetString(later.ToJson())),
            (
                FolderRecords.Prefix + new string('c', 32),
                Encoding.UTF8.GetString((later with { Folder = "SSH/", Vault = "x" }).ToJson())
            ),
            (FolderRecords.Prefix + new string('d', 32), "[")
        );

        Assert.Equal([later], Tree.NotJoined());
        Assert.Equal([".foostore/folders/mine"], test.Names);
        Assert.Equal(".foostore/folders/mine", Assert.Single(new Restorer(Tree.Own).NextToUndo().Events).Name);
    }

    [Fact]
    public void Undo_follows_the_writes_and_takes_a_move_back_whole()
    {
        Tree.Write(("family/a", "1"));
        Tree.Write(("b", "2"));
        Assert.Equal([Tree.Own], History.PartsToUndo());
        Tree.Write(("family/a", "3"));
        Assert.Equal([test.Family], History.PartsToUndo());

        Tree.Write(("b", null), ("family/b", "2"));
        Assert.Equal([Tree.Own, test.Family], History.PartsToUndo());
    }

    [Fact]
    public void Restore_never_shares_a_version_from_before_the_move()
    {
        test.Own.Write(("family/wifi", "private"));
        var before = test.Own.Current.Commit.Id.ToString();
        test.Own.Write(("family/wifi", "for all"));
        MovingIn.Run(Tree, test.Family);

        Assert.Equal(
            Failure.Refused,
            Assert.Throws<FoostoreException>(() => History.Restore("family/wifi", null)).Failure
        );
        Assert.Equal(
            Failure.Refused,
            Assert.Throws<FoostoreException>(() => History.Restore("family/wifi", before)).Failure
        );
        Assert.Same(Tree.Own, History.PartFor("family/wifi", before));

        Tree.Write(("family/wifi", null));
        Assert.True(History.Restore("family/wifi", null));
        Assert.Equal("for all", test.Family.Vault.Read("wifi"));
    }

    [Fact]
    public void Git_gets_a_shared_login_only_where_no_own_one_fits()
    {
        var request = GitRequest.Read(new MemoryStream([.. "protocol=https\nhost=git.example\npath=a/b\n\n"u8]))!;
        var helper = new GitCredentials(Tree, _ => { });
        Tree.Write(("family/git.example", "password: theirs\nusername: u\nurl: https://git.example/a/b\n"));
        Assert.Equal("theirs", helper.Get(request)!.Password);

        Tree.Write(("forge", "password: mine\nurl: https://git.example\n"));
        Assert.Equal("mine", helper.Get(request)!.Password);

        helper.Store(
            GitRequest.Read(new MemoryStream([.. "protocol=https\nhost=git.example\nusername=u\npassword=new\n\n"u8]))!
        );
        Assert.Equal("new", helper.Get(request)!.Password);
        Assert.StartsWith(
            "password: theirs",
            Assert.Single(test.Family.Vault.ReadAll()).Value,
            StringComparison.Ordinal
        );
    }
}
