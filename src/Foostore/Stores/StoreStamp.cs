using Foostore.Git;
using Foostore.Git.Objects;

namespace Foostore.Stores;

/// <summary>
/// Changes with every write, and needs no key: a write to a vault moves the branch, and one to a classic store
/// replaces git's index.
/// </summary>
/// <param name="Earlier">The stamp of the store's parts before this one.</param>
internal sealed record StoreStamp(ObjectId? Head, DateTime IndexWritten, StoreStamp? Earlier = null)
{
    public static StoreStamp Of(IStore store) =>
        store.Parts.Select(OfPart).Aggregate((earlier, part) => part with { Earlier = earlier });

    private static StoreStamp OfPart(IStore store)
    {
        using var repository = Repository.TryOpen(store.Root);
        if (repository is null)
        {
            return new StoreStamp(null, Directory.GetLastWriteTimeUtc(store.Root));
        }

        var index = Path.Combine(repository.GitFolder, "index");
        return new StoreStamp(HeadOf(repository), File.GetLastWriteTimeUtc(index));
    }

    private static ObjectId? HeadOf(Repository repository)
    {
        try
        {
            return repository.ReadRef(repository.Branch);
        }
        catch (FoostoreException error) when (error.Failure == Failure.Failed)
        {
            // A classic store on no branch, as in a rebase, can still be read.
            return null;
        }
    }
}
