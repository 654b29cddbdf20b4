using Foostore.Age.Keys;
using Foostore.Stores;
using Foostore.Stores.Vault;
using Foostore.Tests.Stores;
using Xunit.Abstractions;

namespace Foostore.Tests.Sync;

/// <summary>Random histories. FOOSTORE_MODEL_HISTORIES=1000 runs the full set in place of the quick slice.</summary>
public sealed class SyncModelTests(ITestOutputHelper log)
{
    private const int Steps = 18;

    private static readonly string[] Names = ["x", "y", "dir/z", "dir/w"];
    private static readonly string[] Spares = ["spare-1", "spare-2"];

    [Fact]
    public void All_devices_end_alike_and_keep_every_value_that_none_replaced()
    {
        var seeds = ModelSeeds.Chosen(20);
        var (crissCrosses, conflicts, rotations) = (0, 0, 0);
        Parallel.ForEach(seeds, new ParallelOptions { MaxDegreeOfParallelism = 2 }, seed =>
        {
            using var network = new Network(seed % 3 == 2 ? "classic" : "vault", Prepare);
            try
            {
                var entries = Play(network, new Random(seed));
                Interlocked.Add(
                    ref conflicts,
                    entries.Keys.Count(name => name.Contains(".conflict-", StringComparison.Ordinal))
                );
                Interlocked.Add(ref crissCrosses, network.CrissCrosses());
                Interlocked.Add(
                    ref rotations,
                    network.Devices[0] is VaultStore vault ? vault.Current.Keyring.Keys.Count - 1 : 0
                );
            }
            catch (Exception error)
            {
                throw new InvalidOperationException($"Seed {seed}:\n{string.Join('\n', network.Warnings)}", error);
            }
        });

        log.WriteLine(
            $"{seeds.Length} histories: "
                + $"{crissCrosses} criss-cross merges, {conflicts} conflicts left, {rotations} rotations."
        );
        Assert.All([crissCrosses, conflicts, rotations], count => Assert.True(count > 0));
    }

    private static void Prepare(IStore store)
    {
        store.Write(("x", "a: <x-a>\nb: <x-b>\nc: <x-c>\n"));
        foreach (var label in store is VaultStore ? Spares : [])
        {
            using var key = KeyIdentity.Generate(KeyKind.X25519);
            ((VaultStore)store).AddMember(label, key.Recipient);
        }
    }

    private static Dictionary<string, string> Play(Network network, Random random)
    {
        HashSet<string> mustSurvive = ["<x-a>", "<x-b>", "<x-c>"];
        var removedMembers = new HashSet<string>();
        for (var step = 0; step < Steps; step++)
        {
            var device = network.Devices[random.Next(3)];
            var roll = random.Next(100);
            if (roll >= 97)
            {
                SyncCrosswise(network, random);
            }
            else if (roll < 27)
            {
                SyncWithSomeDead(network, device, random);
            }
            else if (roll < 34 && device is VaultStore vault && vault.Current.Keyring.Members is [_, .., var spare])
            {
                vault.RemoveMember(spare.Label, network.Stores.Key.Recipients);
                removedMembers.Add(spare.Label);
            }
            else
            {
                Edit(device, random, $"{step}", mustSurvive);
            }
        }

        var entries = network.Settle();
        var everything = string.Concat(entries.Values);
        Assert.All(mustSurvive, value => Assert.Contains(value, everything));
        Assert.Empty(
            (network.Devices[0] as VaultStore)
                ?.Current.Keyring.Members.Select(member => member.Label)
                .Intersect(removedMembers)
                ?? []
        );
        return entries;
    }

    /// <summary>Two devices each reach one remote, and then the other: both merge the same two heads.</summary>
    private static void SyncCrosswise(Network network, Random random)
    {
        var first = random.Next(3);
        foreach (var (device, remote) in new[] { (0, 0), (1, 1), (0, 1), (1, 0) })
        {
            Assert.NotEqual(
                Failure.Damaged,
                network.Sync(network.Devices[(first + device) % 3], Network.RemoteNames[remote])
            );
        }
    }

    private static void SyncWithSomeDead(Network network, IStore device, Random random)
    {
        if (random.Next(5) == 0)
        {
            Assert.NotEqual(Failure.Damaged, network.Sync(device));
            return;
        }

        var dead = network.Stores.Folder[Network.RemoteNames[random.Next(2)]];
        Directory.Move(dead, dead + ".away");
        Assert.Equal(Failure.SyncIncomplete, network.Sync(device));
        Directory.Move(dead + ".away", dead);
    }

    /// <summary>
    /// Every value is written once, so one that a device saw and overwrote is the only kind that may vanish.
    /// </summary>
    private static void Edit(IStore device, Random random, string tag, HashSet<string> mustSurvive)
    {
        var entries = device.ReadAll();
        string[] candidates =
        [
            .. Names.Union(
                entries.Keys.Where(name =>
                    !name.Contains(".conflict-", StringComparison.Ordinal) || random.Next(3) == 0
                )
            ),
        ];
        var name = candidates[random.Next(candidates.Length)];
        var lines = entries.GetValueOrDefault(name)?.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        var roll = random.Next(10);
        if (lines is null)
        {
            lines = [.. "abc".Select(field => $"{field}: <{tag}-{field}>")];
            mustSurvive.UnionWith(lines.Select(line => line[3..]));
        }
        else if (roll == 0)
        {
            mustSurvive.ExceptWith(lines.Select(line => line[3..]));
            device.Write((name, null));
            return;
        }
        else if (roll <= 2 && Names.Except(entries.Keys).FirstOrDefault() is { } free)
        {
            device.Write((name, null), (free, entries[name]));
            return;
        }
        else
        {
            var at = random.Next(lines.Length);
            mustSurvive.Remove(lines[at][3..]);
            lines[at] = $"{lines[at][..3]}<{tag}>";
            mustSurvive.Add($"<{tag}>");
        }

        device.Write((name, string.Join('\n', lines) + "\n"));
    }
}
