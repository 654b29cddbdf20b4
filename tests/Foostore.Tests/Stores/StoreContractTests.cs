using Foostore.Stores;
using Foostore.Stores.Content;

namespace Foostore.Tests.Stores;

/// <summary>What every format promises through the one store interface.</summary>
public sealed class StoreContractTests
{
    public static TheoryData<string> Formats => TestStores.Formats;

    [Theory]
    [MemberData(nameof(Formats))]
    public void Content_of_every_size_comes_back(string format)
    {
        using var stores = new TestStores(format);
        var store = stores.Create();
        var random = new Random(1);
        var contents = new[]
        {
            0,
            1,
            15,
            16,
            17,
            440,
            512,
            65_400,
            65_535,
            65_536,
            65_537,
            131_072,
            1_000_000,
        }.ToDictionary(size => $"size/{size}", size => random.GetItems<byte>([0, 10, 13, 32, 200], size));
        using (var batch = store.BeginWrite())
        {
            Assert.All(contents, entry => batch.Put(entry.Key, entry.Value));
            batch.Commit();
        }

        var again = stores.Open();
        Assert.All(contents, entry => Assert.Equal(entry.Value, again.ReadSmall(again.Require(entry.Key))));
        stores.Git("store", "fsck", "--strict");
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_listing_is_in_the_order_of_UTF8_bytes(string format)
    {
        using var stores = new TestStores(format);
        var store = stores.Create();
        string[] sorted = ["Z", "a", "a b", "a/b", "a0", "é", "\uFF5E", "😀"];
        store.Write([.. sorted.Reverse().Select(name => (name, (string?)name))]);

        Assert.Equal(sorted, store.List().Entries.Select(entry => entry.Name));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_batch_that_is_not_committed_leaves_nothing(string format)
    {
        using var stores = new TestStores(format);
        var store = stores.Create();
        store.Write(("kept", "1"));
        using (var batch = store.BeginWrite())
        {
            batch.Put("new", new byte[100_000]);
            batch.Remove(store.Require("kept"));
        }

        Assert.Equal(new() { ["kept"] = "1" }, stores.Open().ReadAll());
        Assert.Empty(stores.Git("store", "status", "--porcelain").Text);
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_large_batch_is_a_pack_that_git_accepts(string format)
    {
        using var stores = new TestStores(format);
        var store = stores.Create();
        var entries = Enumerable
            .Range(0, 300)
            .ToDictionary(number => $"f{number % 7}/e{number}", number => $"{number % 100}");
        store.Write([.. entries.Select(entry => (entry.Key, (string?)entry.Value))]);

        stores.Git(
            "store",
            "verify-pack",
            Assert.Single(Directory.GetFiles(stores.Folder["store/.git/objects/pack"], "*.idx"))
        );
        stores.Git("store", "fsck", "--strict");
        Assert.Empty(stores.Git("store", "status", "--porcelain").Text);
        Assert.Equal(entries, stores.Open().ReadAll());
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Replacing_keeps_the_origin_and_putting_drops_it(string format)
    {
        using var stores = new TestStores(format);
        var store = stores.Create();
        var origin = new FileOrigin(
            "~/a b/ü.key",
            0b111_101_101,
            DateTimeOffset.FromUnixTimeMilliseconds(1_700_000_000_123)
        );
        using (var batch = store.BeginWrite())
        {
            batch.Put(
                "file",
                [1],
                new EntryInfo { Origin = origin, UnknownMembers = [new("later", """{"a":[1,"x"]}""")] }
            );
            batch.Commit();
        }

        store.Update("file", _ => [2]);
        using (var content = store.Open(store.Require("file")))
        {
            Assert.Equal(origin, content.Info.Origin);
            Assert.Equal([new("later", """{"a":[1,"x"]}""")], content.Info.UnknownMembers);
        }

        store.Write(("file", "3"));
        using var overwritten = store.Open(store.Require("file"));
        Assert.Null(overwritten.Info.Origin);
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public async Task Readers_beside_writers_see_only_whole_values(string format)
    {
        using var stores = new TestStores(format);
        stores.Create().Write(("counter", "0"));
        var writers = Task.WhenAll(
            Enumerable
                .Range(0, 2)
                .Select(_ =>
                    Task.Factory.StartNew(
                        () =>
                        {
                            var store = stores.Open();
                            for (var round = 0; round < 12; round++)
                            {
                                store.Update("counter", bytes => [.. bytes!, (byte)'0']);
                            }
                        },
                        CancellationToken.None,
                        TaskCreationOptions.LongRunning,
                        TaskScheduler.Default
                    )
                )
        );
        var reader = stores.Open();
        while (!writers.IsCompleted)
        {
            Assert.Matches("^0+$", reader.Read("counter"));
        }

        await writers;
        Assert.Equal(25, reader.Read("counter").Length);
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_store_that_git_has_packed_still_reads_and_writes(string format)
    {
        using var stores = new TestStores(format);
        var store = stores.Create();
        store.Write(("a", "1"));
        stores.Git("store", "gc", "--quiet", "--prune=now");
        store.Write(("b", "2"));
        stores.Git("store", "maintenance", "run", "--quiet", "--task=loose-objects");
        stores.Git("store", "prune-packed");
        stores.Open().Write(("c", "3"));

        Assert.Equal(
            new()
            {
                ["a"] = "1",
                ["b"] = "2",
                ["c"] = "3",
            },
            stores.Open().ReadAll()
        );
    }
}
