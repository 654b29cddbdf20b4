using System.Text;
using Foostore.Age.Files;
using Foostore.Stores;
using Foostore.Stores.Vault;
using Foostore.Tests.Stores;

namespace Foostore.Tests.Search;

public sealed class CatalogTests
{
    private const string CacheFile = "store/.git/foostore/cards-2";

    [Theory]
    [MemberData(nameof(TestStores.Formats), MemberType = typeof(TestStores))]
    public void The_catalog_follows_writes_that_it_did_not_see(string format)
    {
        using var stores = new TestStores(format);
        var writer = stores.Create();
        writer.Write(("b", "kim:pw-1"), ("d", "lee:pw-2"), ("f", "max:pw-3"), ("picture", "\0user: nobody"));
        Assert.Equal("b=kim d=lee f=max picture=", Users(stores.Open()));

        writer.Write(("a", "ann:pw-4"), ("b", null), ("d", "eve:pw-5"));
        writer.Write(("e", "joe:pw-6"), ("z", "zoe:pw-7"));

        Assert.Equal("a=ann d=eve e=joe f=max picture= z=zoe", Users(stores.Open()));
        Assert.Equal(stores.Open().List().Entries, Catalog.EntriesOf(stores.Open().ReadCatalog().Cards));
    }

    [Fact]
    public void The_cache_is_encrypted_holds_no_password_and_is_made_again()
    {
        using var stores = new TestStores("vault");
        var vault = (VaultStore)stores.Create();
        vault.Write(("shop", "password: SECRET\nuser: kimberly\nurl: https://u:SECRET@a.example/?SECRET\notp: SECRET"));
        Assert.Equal("shop=kimberly", Users(vault));

        var stored = File.ReadAllBytes(stores.Folder[CacheFile]);
        using var plaintext = new StreamReader(AgeFile.Decrypt(new MemoryStream(stored), [vault.Current.Key.Identity]));
        var text = plaintext.ReadToEnd();
        Assert.Contains("kimberly", text);
        Assert.DoesNotContain("secret", text, StringComparison.OrdinalIgnoreCase);
        Assert.DoesNotContain("kimberly", Encoding.Latin1.GetString(stored));

        var ofNames = stores.Folder["store/.git/foostore/names-1"];
        File.WriteAllText(ofNames, "not ours to read");
        foreach (
            var damaged in (byte[][])
                [
                    [],
                    stored[..^1],
                    [.. stored, 0],
                ]
        )
        {
            File.WriteAllBytes(stores.Folder[CacheFile], damaged);
            Assert.Equal("shop=kimberly", Users(stores.Open()));
            Assert.Equal(stored.Length, new FileInfo(stores.Folder[CacheFile]).Length);
        }
    }

    [Fact]
    public void A_classic_entry_with_damaged_content_is_reported_and_still_found_by_name()
    {
        using var stores = new TestStores("classic");
        var store = stores.Create();
        store.Write(("a", "kim:pw-1"), ("b", "lee:pw-2"));
        File.WriteAllText(stores.Folder[$"store/{store.Require("a").Id}.data"], "torn");

        Assert.Equal("a= b=lee", Users(store));
        Assert.Contains("'a'", Assert.Single(store.ReadCatalog().Problems));
    }

    private static string Users(IStore store) =>
        string.Join(' ', store.ReadCatalog().Cards.Select(card => $"{card.Name}={card.Username}"));
}
