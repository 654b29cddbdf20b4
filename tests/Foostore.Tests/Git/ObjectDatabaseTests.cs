using System.Text;
using Foostore.Git;
using Foostore.Git.Objects;
using Foostore.Git.Running;
using Foostore.Stores.Transactions;
using Foostore.Tests.Stores;

namespace Foostore.Tests.Git;

/// <summary>Our reading and writing of git's files, against git itself.</summary>
public sealed class ObjectDatabaseTests : IDisposable
{
    private readonly TestStores stores = new("classic");

    public void Dispose() => stores.Dispose();

    [Theory]
    [InlineData("loose")]
    [InlineData("offset deltas")]
    [InlineData("reference deltas")]
    [InlineData("borrowed")]
    [InlineData("borrowed twice")]
    [InlineData("version 1 index")]
    public void Every_object_reads_back_to_its_own_name(string storage)
    {
        stores.Create();
        var random = new Random(3);
        var lines = Enumerable.Range(0, 9000).Select(_ => $"{random.NextInt64()}\n").ToArray();
        for (var round = 0; round < 12; round++)
        {
            lines[random.Next(lines.Length)] = "changed\n";
            stores.Folder.Write("store/deep/er/file", string.Concat(lines));
            stores.Git("store", "add", "--all");
            stores.Git("store", "commit", "--quiet", "--message", "m");
        }

        if (storage.EndsWith("deltas", StringComparison.Ordinal))
        {
            stores.Git("store", "-c", $"repack.useDeltaBaseOffset={storage == "offset deltas"}", "repack", "-adq");
            Assert.Contains(
                "chain length",
                stores
                    .Git(
                        "store",
                        "verify-pack",
                        "-s",
                        Directory.GetFiles(stores.Folder["store/.git/objects/pack"], "*.idx")[0]
                    )
                    .Text
            );
        }

        if (storage == "version 1 index")
        {
            stores.Git("store", "-c", "pack.indexVersion=1", "repack", "-adq");
        }

        stores.Git(".", "clone", "--quiet", "--shared", "store", "borrowed");
        stores.Git(".", "clone", "--quiet", "--shared", "borrowed", "borrowed twice");
        var folder = storage.StartsWith("borrowed", StringComparison.Ordinal) ? storage : "store";
        using var repository = Repository.TryOpen(stores.Folder[folder])!;
        var ids = stores
            .Git("store", "cat-file", "--batch-all-objects", "--batch-check=%(objectname)")
            .Lines.Select(line => ObjectId.Parse(line))
            .ToList();
        Assert.Equal(60, ids.Count);
        Assert.All(ids, id =>
        {
            using var stored = repository.Objects.Open(id);
            Assert.Equal(id, ObjectHasher.IdOf(stored.Kind, stored.ReadAll()));
        });
    }

    [Fact]
    public void Copying_a_packed_object_does_not_read_the_rest_of_the_pack()
    {
        using var repository = Repository.Create(stores.Folder["store"]);
        var random = new Random(4);
        List<FileChange> files;
        using (var transaction = Transaction.Begin(repository))
        {
            files =
            [
                .. Enumerable
                    .Range(0, 200)
                    .Select(number => new FileChange(
                        $"{number}",
                        null,
                        transaction.AddFile(random.GetItems<byte>([1, 2, 3], 10_000))
                    )),
            ];
            transaction.Apply(files);
        }

        var before = BytesReadByThisThread();
        repository.Objects.Open(files[60].After!.Value.Id).Content.CopyTo(Stream.Null);

        Assert.InRange(BytesReadByThisThread() - before, 10_000, 200_000);

        static long BytesReadByThisThread() =>
            long.Parse(File.ReadLines("/proc/thread-self/io").First().Split(' ')[1], null);
    }

    [Fact]
    public void Edited_trees_are_the_ones_that_git_would_write()
    {
        using var repository = Repository.Create(stores.Folder["store"]);
        var random = new Random(5);
        string[] paths = ["a.x", "a/b", "a/c/d", "a/c.e", "a-", "a0", "b/ü", "z/y/x/w"];
        Commit? head = null;
        for (var round = 0; round < 25; round++)
        {
            using var transaction = Transaction.Begin(repository);
            var files = random
                .GetItems(paths, 3)
                .Distinct()
                .ToDictionary(
                    path => path,
                    _ =>
                        random.Next(2) == 0
                            ? (TreeItem?)null
                            : transaction.AddFile(Encoding.ASCII.GetBytes($"{random.Next(3)}"))
                );
            var tree = transaction.AddTree(head?.Tree, files);
            var commit = transaction.AddCommit(
                Encoding.ASCII.GetBytes(
                    Commit.Compose(
                        tree,
                        head is null ? [] : [head.Id],
                        Commit.FixedIdentity,
                        DateTimeOffset.UnixEpoch.AddDays(1)
                    )
                )
            );
            transaction.CheckOut(head, commit);
            head = commit;

            Assert.Equal(tree.ToString(), stores.Git("store", "write-tree").Text.Trim());
            Assert.Empty(stores.Git("store", "status", "--porcelain").Text);
        }

        stores.Git("store", "fsck", "--strict");
    }

    [Theory]
    [InlineData("../outside", TreeItem.FileMode)]
    [InlineData(".git/config", TreeItem.FileMode)]
    [InlineData("a/.GIT./hooks", TreeItem.FileMode)]
    [InlineData("GIT~1/config", TreeItem.FileMode)]
    [InlineData(".g\u200cit/config", TreeItem.FileMode)]
    [InlineData("..\\outside", TreeItem.FileMode)]
    [InlineData("link", 0xA000)]
    public void A_checkout_writes_nothing_outside_the_work_tree(string path, int mode)
    {
        using var repository = Repository.Create(stores.Folder["store"]);
        using var transaction = Transaction.Begin(repository);
        var item = transaction.AddFile("x"u8.ToArray()) with { Mode = mode };

        Assert.Equal(
            Failure.Damaged,
            Assert.Throws<FoostoreException>(() => transaction.Apply([new FileChange(path, null, item)])).Failure
        );
        Assert.Equal([stores.Folder["store"]], Directory.GetFileSystemEntries(stores.Folder.Root));
    }

    [Theory]
    [InlineData(
        "unable to access 'https://me:s3cret@host/a@b.git/': no",
        "unable to access 'https://***@host/a@b.git/': no"
    )]
    [InlineData("https://token@host/r.git", "https://***@host/r.git")]
    [InlineData("ssh://git@host/r.git", "ssh://git@host/r.git")]
    [InlineData("git@host:r.git", "git@host:r.git")]
    public void A_password_in_a_URL_is_hidden(string text, string shown) =>
        Assert.Equal(shown, RemoteUrl.WithoutPasswords(text));
}
