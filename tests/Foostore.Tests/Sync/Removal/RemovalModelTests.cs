using System.Collections.Concurrent;
using Xunit.Abstractions;

namespace Foostore.Tests.Sync.Removal;

/// <summary>Random histories with a removed member who fights back. FOOSTORE_MODEL_HISTORIES asks for more.</summary>
public sealed class RemovalModelTests(ITestOutputHelper log)
{
    [Theory]
    [InlineData(true, 6)]
    [InlineData(false, 60)]
    public void The_old_keys_open_nothing_new_and_no_honest_write_is_lost(bool usesRealGit, int histories)
    {
        var seeds = ModelSeeds.Chosen(histories);
        var faults = new ConcurrentBag<(string Fault, int Seed, string Trace)>();
        Parallel.ForEach(seeds, new ParallelOptions { MaxDegreeOfParallelism = 2 }, seed =>
        {
            using var site = new Site(usesRealGit);
            var story = new Story(site, new Random(seed));
            try
            {
                story.Play();
            }
            catch (FoostoreException error)
            {
                story.Trace.Add(error.ToString());
                story.Faults.Add("a command failed");
            }

            var warnings = site.Honest.SelectMany(person =>
                person.Warnings.Select(warning => $"{person.Label}: {warning}")
            );
            foreach (var fault in story.Faults)
            {
                faults.Add((fault, seed, string.Join('\n', story.Trace.Concat(warnings))));
            }
        });

        log.WriteLine($"{seeds.Length} histories, {faults.Count} faults.");
        var kinds = faults.OrderBy(found => found.Seed).GroupBy(found => found.Fault).ToList();
        var counts = kinds.Select(kind => $"{kind.Count()} times: {kind.Key}, first with seed {kind.First().Seed}");
        Assert.True(faults.IsEmpty, string.Join("\n\n", counts.Concat(kinds.Select(kind => kind.First().Trace))));
    }
}
