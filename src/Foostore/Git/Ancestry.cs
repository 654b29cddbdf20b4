using Foostore.Git.Objects;

namespace Foostore.Git;

/// <summary>Questions about how commits are related.</summary>
internal static class Ancestry
{
    /// <summary>Whether <paramref name="commit"/> is <paramref name="ancestor"/> or descends from it.</summary>
    public static bool Contains(this Repository repository, ObjectId commit, ObjectId ancestor) =>
        commit == ancestor
        || repository.Objects.ReadCommit(commit).Parents.Contains(ancestor)
        || repository.Git.Try(["merge-base", "--is-ancestor", ancestor.ToString(), commit.ToString()]).ExitCode == 0;

    /// <summary>
    /// The best common ancestors of one commit and an imagined merge of others; several after a criss-cross.
    /// </summary>
    public static IReadOnlyList<ObjectId> MergeBases(
        this Repository repository,
        ObjectId one,
        params IReadOnlyList<ObjectId> others
    )
    {
        if (others is [var other])
        {
            // The everyday cases, one commit ahead or behind, need no git.
            if (one == other || repository.Objects.ReadCommit(one).Parents.Contains(other))
            {
                return [other];
            }

            if (repository.Objects.ReadCommit(other).Parents.Contains(one))
            {
                return [one];
            }
        }

        var result = repository.Git.Try(["merge-base", "--all", one.ToString(), .. others.Select(id => id.ToString())]);
        if (result.ExitCode is not (0 or 1))
        {
            throw FoostoreException.Failed(
                $"git could not compare the histories: {result.Complaint} Run 'foostore check'."
            );
        }

        return [.. result.Lines.Select(line => ObjectId.Parse(line)).Order()];
    }

    /// <summary>Every commit below the head, none before its children, whatever the devices' clocks said.</summary>
    public static IEnumerable<Commit> History(this Repository repository, ObjectId head) =>
        repository
            .Git.Run("rev-list", "--date-order", head.ToString())
            .Lines.Select(line => repository.Objects.ReadCommit(ObjectId.Parse(line)));
}
