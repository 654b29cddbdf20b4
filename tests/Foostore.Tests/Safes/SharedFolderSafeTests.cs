using Foostore.Safes;
using Foostore.Stores.Content;
using Foostore.Tests.Sharing;
using Foostore.Tests.Stores;

namespace Foostore.Tests.Safes;

public sealed class SharedFolderSafeTests : IDisposable
{
    private readonly TestTree test = new();
    private readonly TempFolder home = new();
    private readonly SafeReport report = new();

    private Safe Safe =>
        new(new StoreShelf(test.Tree), new SafePaths(home.Root, []), SafeLedger.OfStore(test.Own.Root), pile =>
            Directory.Delete(pile, recursive: true)
        );

    [Fact]
    public void A_members_entry_is_not_opened_and_does_not_claim_its_path()
    {
        var info = new EntryInfo { Origin = new FileOrigin("~/notes", 0b110_000_000, DateTimeOffset.UnixEpoch) };
        test.Plant(["safe/~/notes"], info);

        Assert.Empty(Safe.Shelf.List(report));
        new SafeOpener(Safe, report).OpenAll();
        Assert.False(File.Exists(home["notes"]));

        new SafeCloser(Safe, report).Close([home.Write("notes", "mine")], force: true);
        Assert.Empty(report.Problems);
        Assert.Equal("mine", test.Own.Read("safe/~/notes"));
        Assert.Equal("theirs", test.Family.Vault.Read("safe/~/notes"));
    }

    [Fact]
    public void A_shared_folder_named_safe_gets_no_file()
    {
        var shared = test.Add("safe/");

        new SafeCloser(Safe, report).Close([home.Write("notes", "mine")], force: false);
        Assert.Empty(shared.Vault.ReadAll());
        new SafeOpener(Safe, report).OpenAll();
        Assert.Equal("mine", File.ReadAllText(home["notes"]));
    }

    public void Dispose()
    {
        test.Dispose();
        home.Dispose();
    }
}
