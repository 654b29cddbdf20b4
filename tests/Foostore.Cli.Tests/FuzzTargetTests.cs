using Foostore.Fuzz;

namespace Foostore.Cli.Tests;

/// <summary>Keeps the fuzzer's targets and seeds in working order. The fuzzing itself is in docs/fuzzing.md.</summary>
public sealed class FuzzTargetTests
{
    private const int Mutations = 300;

    public static TheoryData<string> Names => [.. AllTargets.List.Select(target => target.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_target_accepts_its_seeds_and_survives_changes_to_them(string name)
    {
        var target = AllTargets.Named(name)!;
        var seeds = target.Seeds().ToList();
        Assert.All(seeds, seed => Assert.True(target.Run(seed)));

        var random = new Random(20_160_718);
        foreach (
            var input in Enumerable.Range(0, Mutations).Select(number => Mutate(seeds[number % seeds.Count], random))
        )
        {
            var fault = Record.Exception(() => target.Run(input));
            Assert.True(fault is null, $"{Convert.ToBase64String(input)}\n{fault}");
        }
    }

    private static byte[] Mutate(byte[] seed, Random random)
    {
        var start = random.Next(seed.Length);
        var end = Math.Min(seed.Length, start + random.Next(1, 12));
        return random.Next(5) switch
        {
            0 => [.. seed[..start], (byte)random.Next(256), .. seed[(start + 1)..]],
            1 => [.. seed[..start], seed[random.Next(seed.Length)], .. seed[start..]],
            2 => [.. seed[..start], .. seed[end..]],
            3 => [.. seed[..end], .. seed[start..]],
            _ => seed[..start],
        };
    }
}
