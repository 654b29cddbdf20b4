using Foostore.Cli.Terminals;
using Foostore.Entries.Comparing;
using Foostore.Stores;
using Foostore.Sync;

namespace Foostore.Cli.Commands.Syncing;

/// <summary>What a person needs to settle a conflict: who wrote each version and when, and what differs.</summary>
internal sealed class ConflictReport
{
    private const int MostNamed = 20;

    public ConflictReport(IStore store, Conflict conflict, ConflictOrigins origins)
    {
        Conflict = conflict;
        Sides = origins.SidesOf(conflict);
        var contents = conflict.Versions.Select(entry => TryRead(store, entry)).ToList();
        Differing = [.. contents.Skip(1).SelectMany(other => Differences.Between(contents[0], other)).Distinct()];
    }

    public Conflict Conflict { get; }

    public IReadOnlyList<ConflictSide> Sides { get; }

    public IReadOnlyList<string> Differing { get; }

    /// <summary>Every word that surely means one version.</summary>
    public Dictionary<string, ConflictSide> Choices()
    {
        var choices = new Dictionary<string, ConflictSide>();
        if (ConflictSide.MineAmong(Sides) is { } mine)
        {
            choices["mine"] = mine;
            if (Sides.Count == 2)
            {
                choices["theirs"] = Sides.Single(side => side != mine);
            }
        }

        foreach (var side in Sides)
        {
            choices[WordFor(side)] = side;
        }

        return choices;
    }

    public List<string> Lines()
    {
        var mine = ConflictSide.MineAmong(Sides);
        List<string> lines = Conflict.Current is null ? ["current  deleted or renamed"] : [];
        foreach (var side in Sides)
        {
            var name = Conflict.Copies.Count > 1 ? $" ({side.Entry.Name})" : "";
            lines.Add($"{WordFor(side), -7}  {MakerWords.Of(side)}{(side == mine ? ": mine" : "")}{name}");
        }

        if (Differing.Count > 0)
        {
            var more = Differing.Count > MostNamed ? $", and {Differing.Count - MostNamed} more" : "";
            lines.Add($"differs  {string.Join(", ", Differing.Take(MostNamed))}{more}");
        }

        return lines;
    }

    /// <summary>A damaged version must not hide the conflict.</summary>
    private static byte[]? TryRead(IStore store, Entry entry)
    {
        try
        {
            return store.TryReadSmall(entry);
        }
        catch (FoostoreException error) when (error.Failure == Failure.Damaged)
        {
            return null;
        }
    }

    /// <summary><c>current</c>, <c>other</c>, or among several copies a number.</summary>
    private string WordFor(ConflictSide side)
    {
        if (side.Entry == Conflict.Current)
        {
            return "current";
        }

        return Conflict.Copies.Count == 1 ? "other" : $"{Conflict.Copies.ToList().IndexOf(side.Entry) + 1}";
    }
}
