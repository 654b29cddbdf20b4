using Foostore.Git;
using Foostore.Git.Objects;
using Foostore.Stores.Transactions;
using Foostore.Text;

namespace Foostore.Stores.Classic;

/// <summary>Makes a classic store's plain commits, under the user's git identity if they have one.</summary>
internal sealed class ClassicCommits(Repository repository)
{
    public Commit Add(Transaction transaction, ObjectId tree, params IEnumerable<Commit?> parents) =>
        Add(transaction, tree, [.. parents.OfType<Commit>()], replayed: null);

    public Commit Add(Transaction transaction, ObjectId tree, IReadOnlyList<Commit> parents, Commit? replayed)
    {
        var text = Commit.Compose(
            tree,
            parents.Select(parent => parent.Id),
            Identity(),
            replayed?.Time ?? DateTimeOffset.UtcNow
        );
        return transaction.AddCommit(LosslessUtf8.Encode(text), replayed);
    }

    /// <summary>Commits tracked files and entries. Any other file stays out, since it may be plaintext.</summary>
    public bool CommitWorkTree()
    {
        using var transaction = Transaction.Begin(repository);
        StaleLocks.Clear(repository);
        repository.Git.Try(["update-index", "-q", "--refresh"]);
        var paths = repository
            .Git.Run("ls-files", "-z", "-t", "--modified", "--others")
            .Records.Where(record => record[0] != '?' || ClassicPaths.StemOfFile(record[2..]) is not null)
            .Select(record => record[2..] + '\0');
        repository.Git.Run(["update-index", "--add", "--remove", "-z", "--stdin"], input =>
            input.Write(LosslessUtf8.Encode(string.Concat(paths)))
        );
        return CommitTree(transaction, TreeOfIndex());
    }

    /// <summary>Commits git's index as it is, unless that adds a file which is no entry and may be plaintext.</summary>
    public bool CommitIndex()
    {
        using var transaction = Transaction.Begin(repository);
        StaleLocks.Clear(repository);
        var tree = TreeOfIndex();
        var added = repository
            .Git.Run("diff-tree", "-r", "-z", "--name-only", "--diff-filter=A", $"{TreeOf(repository.Head)}", $"{tree}")
            .Records;
        if (added.FirstOrDefault(path => ClassicPaths.StemOfFile(path) is null) is { } foreign)
        {
            throw FoostoreException.Failed(
                $"'{foreign}' is staged, and is no entry. Take it out with 'git rm --cached' in the store, "
                    + "unless it is meant to go unencrypted. Then run 'foostore fullcommit'."
            );
        }

        return CommitTree(transaction, tree);
    }

    /// <summary>The author of the commits made here.</summary>
    public string Identity()
    {
        var settings = repository.Git.Try(["config", "--get-regexp", @"^user\.(name|email)$"]).Lines;
        return Last("user.name ") is { } name && Last("user.email ") is { } email
            ? $"{name} <{email}>"
            : Commit.FixedIdentity;

        string? Last(string key)
        {
            var line = settings.LastOrDefault(setting => setting.StartsWith(key, StringComparison.Ordinal));
            var value = line?[key.Length..].Trim();
            var isUsable = !string.IsNullOrEmpty(value) && !value.AsSpan().ContainsAny('<', '>');
            return isUsable ? value : null;
        }
    }

    private static ObjectId TreeOf(Commit? commit) => commit?.Tree ?? ObjectHasher.IdOf(ObjectKind.Tree, []);

    private ObjectId TreeOfIndex() => ObjectId.Parse(repository.Git.Run("write-tree").Text);

    private bool CommitTree(Transaction transaction, ObjectId tree)
    {
        var head = repository.Head;
        if (tree == TreeOf(head))
        {
            return false;
        }

        transaction.Apply([], new RefMove([repository.Branch], head?.Id, Add(transaction, tree, head).Id));
        return true;
    }
}
