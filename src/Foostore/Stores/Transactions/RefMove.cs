using Foostore.Git;
using Foostore.Git.Objects;
using Foostore.Text;

namespace Foostore.Stores.Transactions;

/// <summary>Points refs at a commit. The first is the branch, which must still be at <paramref name="From"/>.</summary>
internal sealed record RefMove(IReadOnlyList<string> Refs, ObjectId? From, ObjectId To)
{
    public void Perform(Repository repository)
    {
        var hasMoved = repository.ReadRef(Refs[0]) == To;
        var start = From ?? default;
        var expected = hasMoved ? To : start;
        var commands =
            $"update {Refs[0]} {To} {expected}\n" + string.Concat(Refs.Skip(1).Select(name => $"update {name} {To}\n"));
        StaleLocks.Clear(repository, [.. Refs]);
        repository.Git.Run(["update-ref", "--stdin"], input => input.Write(LosslessUtf8.Encode(commands)));
    }
}
