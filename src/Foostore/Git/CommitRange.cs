using Foostore.Git.Objects;

namespace Foostore.Git;

internal static class CommitRange
{
    /// <summary>
    /// The commits that <paramref name="head"/> contains and none of <paramref name="except"/> does, each before its
    /// parents.
    /// </summary>
    /// <param name="except">One that the repository lacks excludes nothing.</param>
    public static List<Commit> Range(this Repository repository, ObjectId head, params IReadOnlyList<ObjectId> except)
    {
        if (except.Contains(head))
        {
            return [];
        }

        // The everyday case, one commit ahead, needs no git.
        var commit = repository.Objects.ReadCommit(head);
        if (except is [var only] && commit.Parents.SequenceEqual([only]))
        {
            return [commit];
        }

        string[] limits = [.. except.Distinct().Select(id => $"^{id}")];
        var listed = repository.Git.Run([
            "rev-list",
            "--topo-order",
            "--ignore-missing",
            head.ToString(),
            .. limits,
            "--",
        ]);
        return [.. listed.Lines.Select(line => repository.Objects.ReadCommit(ObjectId.Parse(line)))];
    }
}
