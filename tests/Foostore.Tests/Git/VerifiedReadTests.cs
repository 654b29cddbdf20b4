using Foostore.Git;
using Foostore.Git.Objects;
using Foostore.Tests.Stores;

namespace Foostore.Tests.Git;

/// <summary>Someone without a key puts an older object, itself sound, under a newer one's name.</summary>
public sealed class VerifiedReadTests : IDisposable
{
    private const int Large = ObjectDatabase.LargestVerifiedFirst + 100_000;

    private readonly TestStores stores = new("vault");

    public void Dispose() => stores.Dispose();

    [Theory]
    [InlineData("")]
    [InlineData("^{tree}")]
    [InlineData(":entries")]
    public void A_swapped_commit_or_tree_is_damage(string suffix)
    {
        WriteTwoVersions(length: 3);
        Swap(suffix);

        AssertDamaged(() => stores.Open().Read("bank"));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(Large)]
    public void A_swapped_blob_is_never_read_to_its_end(int length)
    {
        var path = WriteTwoVersions(length);
        var id = Swap($":{path}");
        var stored = new FileInfo(stores.Folder[$"store/{path}"]).Length;
        using var repository = Repository.TryOpen(stores.Folder["store"])!;
        using var given = new MemoryStream();

        AssertDamaged(() =>
        {
            using var blob = repository.Objects.Open(id);
            blob.Content.CopyTo(given, 4096);
        });
        Assert.InRange(given.Length, 0, length == Large ? stored - 1 : 0);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(Large)]
    public void An_entry_whose_file_and_blob_were_both_swapped_is_damaged(int length)
    {
        var path = WriteTwoVersions(length);
        stores.Folder.Write($"store/{path}", stores.Git("store", "cat-file", "blob", $"HEAD~:{path}").Bytes);
        Swap($":{path}");
        var store = stores.Open();
        using var shown = new MemoryStream();

        AssertDamaged(() =>
        {
            using var content = store.Open(store.Find("bank")!);
            content.Stream.CopyTo(shown);
        });
        Assert.InRange(shown.Length, 0, length == Large ? length - 1 : 0);
    }

    [Fact]
    public void A_large_blob_that_only_git_can_read_streams_whole()
    {
        var path = WriteTwoVersions(Large);
        stores.Git("store", "-c", "pack.indexVersion=1", "repack", "-adq");
        using var repository = Repository.TryOpen(stores.Folder["store"])!;

        var bytes = repository.Objects.ReadBlob(Named($"HEAD:{path}"));

        Assert.Equal(File.ReadAllBytes(stores.Folder[$"store/{path}"]), bytes);
    }

    private static void AssertDamaged(Action read) =>
        Assert.Equal(Failure.Damaged, Assert.Throws<FoostoreException>(read).Failure);

    /// <summary>Gives the entry's path.</summary>
    private string WriteTwoVersions(int length)
    {
        var store = stores.Create();
        store.Write(("bank", new string('o', length)));
        store.Write(("bank", new string('n', length)));
        return stores.Git("store", "ls-files", "entries").Lines.Single();
    }

    private ObjectId Named(string revision) => ObjectId.Parse(stores.Git("store", "rev-parse", revision).Lines[0]);

    private ObjectId Swap(string suffix)
    {
        using var repository = Repository.TryOpen(stores.Folder["store"])!;
        var newer = Named($"HEAD{suffix}");
        var older = Named($"HEAD~{suffix}");
        File.Copy(repository.Objects.LoosePath(older), repository.Objects.LoosePath(newer), overwrite: true);
        return newer;
    }
}
