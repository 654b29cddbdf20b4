using System.Text;
using Foostore.Git.Objects;
using Foostore.Tests.Stores;

namespace Foostore.Tests.Git;

public sealed class HousekeepingTests
{
    [Theory]
    [MemberData(nameof(TestStores.Formats), MemberType = typeof(TestStores))]
    public void A_write_to_a_cluttered_repository_packs_it_and_drops_nothing(string format)
    {
        using var stores = new TestStores(format);
        var store = stores.Create();
        store.Write(("a", "1"));
        var packs = stores.Folder["store/.git/objects/pack"];
        Assert.Empty(Directory.GetFiles(packs));

        var clutter = ClutterTheCountedFolder(stores);
        store.Write(("b", "2"));
        Programs.WaitUntil(
            () => !clutter.Any(id => File.Exists(stores.Folder[$"store/.git/objects/17/{id[2..]}"])),
            "the loose objects to be packed"
        );

        Assert.Single(Directory.GetFiles(packs, "*.idx"));
        Assert.All(clutter, id => stores.Git("store", "cat-file", "-e", id));
        store.Write(("c", "3"));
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

    [Fact]
    public async Task Writes_land_while_git_removes_empty_object_folders()
    {
        using var stores = new TestStores("vault");
        var store = stores.Create();
        await RepeatBesideGit(stores, ["prune-packed"], times: 40, number => store.Write(($"e{number}", "1")));

        Assert.Equal(40, stores.Open().ReadAll().Count);
    }

    [Fact]
    public async Task Reads_and_writes_go_on_while_git_repacks()
    {
        using var stores = new TestStores("vault");
        stores.Create().Write(("kept", "1"));
        await RepeatBesideGit(stores, ["repack", "-d", "-q", "-n", "--geometric=2"], times: 30, number =>
        {
            stores.Open().Write(("counter", $"{number}"));
            Assert.Equal(new() { ["kept"] = "1", ["counter"] = $"{number}" }, stores.Open().ReadAll());
        });
    }

    /// <summary>Runs git over and over until the steps are done, then has it check the repository.</summary>
    private static async Task RepeatBesideGit(TestStores stores, string[] git, int times, Action<int> step)
    {
        var user = Task.Run(() => Enumerable.Range(0, times).ToList().ForEach(step));
        while (!user.IsCompleted)
        {
            stores.Git("store", git);
        }

        await user;
        stores.Git("store", "fsck", "--strict");
    }

    /// <summary>Adds blobs that no commit refers to, as those of an unfinished write would be.</summary>
    private static string[] ClutterTheCountedFolder(TestStores stores)
    {
        var files = Enumerable
            .Range(0, int.MaxValue)
            .Select(number => $"{number}")
            .Where(text =>
                ObjectHasher
                    .IdOf(ObjectKind.Blob, Encoding.UTF8.GetBytes(text))
                    .ToString()
                    .StartsWith("17", StringComparison.Ordinal)
            )
            .Take(8)
            .Select(text => stores.Folder.Write(text, text));
        return [.. stores.Git("store", ["hash-object", "-w", .. files]).Lines];
    }
}
