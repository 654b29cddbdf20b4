using Foostore.Git;
using Foostore.Git.Running;
using Foostore.Stores.Transactions;

namespace Foostore.Sync;

/// <summary>Fetches a store into an empty folder, by the same careful checkout as a sync.</summary>
internal static class Cloner
{
    public const string RemoteName = "origin";

    public static void Clone(string url, string folder, SilenceLimit silence)
    {
        using var repository = Repository.Create(folder);
        var remotes = new Remotes(repository, silence);
        remotes.Add(RemoteName, url);
        RemoteBranch branch;
        try
        {
            branch = remotes.Fetch(RemoteName);
        }
        catch (FoostoreException error)
        {
            throw FoostoreException.Failed(
                $"{RemoteUrl.WithoutPasswords(url)} could not be fetched: {error.Message}",
                error
            );
        }

        if (branch.Head is not { } headId)
        {
            throw FoostoreException.Failed(
                $"{RemoteUrl.WithoutPasswords(url)} holds no store yet. "
                    + "Run 'foostore sync' on the device that has one."
            );
        }

        var head = repository.Objects.ReadCommit(headId);
        repository.Git.Run("symbolic-ref", "HEAD", Repository.BranchPrefix + branch.Name);
        repository.Git.Run("config", $"branch.{branch.Name}.remote", RemoteName);
        repository.Git.Run("config", $"branch.{branch.Name}.merge", Repository.BranchPrefix + branch.Name);
        using (var transaction = Transaction.Begin(repository))
        {
            transaction.CheckOut(null, head);
        }

        new SeenHeads(repository).Note(RemoteName, branch);
    }
}
