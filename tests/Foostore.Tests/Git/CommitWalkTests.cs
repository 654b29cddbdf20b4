using System.Text;
using Foostore.Git;
using Foostore.Git.Objects;

namespace Foostore.Tests.Git;

public sealed class CommitWalkTests
{
    private const int Devices = 3;

    /// <summary>Devices that merge each other's work, with clocks that are right, equal, or far off.</summary>
    [Theory]
    [InlineData(10, 0)]
    [InlineData(0, 0)]
    [InlineData(1, 5)]
    [InlineData(10, 3000)]
    public void The_order_is_gits_whatever_the_clocks_said(int step, int skew)
    {
        using var folder = new TempFolder();
        using var repository = Import(folder, count: 300, step, skew);

        Assert.All(Enumerable.Range(0, Devices), device =>
        {
            var head = repository.ReadRef($"refs/heads/d{device}")!.Value;
            var walked = CommitWalk.From(head, repository.Objects.ReadCommit);
            Assert.Equal(repository.History(head).Select(commit => commit.Id), walked.Select(commit => commit.Id));
        });
    }

    [Fact]
    public void The_newest_commits_come_without_reading_the_rest()
    {
        using var folder = new TempFolder();
        using var repository = Import(folder, count: 2000, step: 10, skew: 0);
        var reads = 0;
        Commit Read(ObjectId id)
        {
            reads++;
            return repository.Objects.ReadCommit(id);
        }

        var newest = CommitWalk.From(repository.ReadRef("refs/heads/d0")!.Value, Read).Take(20).ToList();

        Assert.Equal(20, newest.Count);
        Assert.InRange(reads, 20, 100);
    }

    private static Repository Import(TempFolder folder, int count, int step, int skew)
    {
        var random = new Random(step + skew);
        var heads = new int[Devices];
        var script = new StringBuilder();
        for (var mark = 1; mark <= count; mark++)
        {
            var (device, other) = (random.Next(Devices), random.Next(Devices));
            var time = 1_700_000_000 + (mark * step) + random.Next(-skew, skew);
            var merges = other != device && heads[device] > 0 && heads[other] > 0 && random.Next(2) == 0;
            var commit = $"commit refs/heads/d{device}\nmark :{mark}\ncommitter a <a@b> {time} +0000\n";
            var message = $"data 5\n{mark:0000}\n";
            script.Append(commit).Append(message).Append(merges ? $"merge :{heads[other]}\n" : "");
            heads[device] = mark;
        }

        var repository = Repository.Create(folder["store"], "main");
        var environment = Programs.CleanEnvironment(folder.Root);
        var input = Encoding.ASCII.GetBytes(script.ToString());
        Programs.Run(folder["store"], environment, input, "git", "fast-import", "--quiet").Succeeds();
        return repository;
    }
}
