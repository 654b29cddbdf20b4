using Foostore.Stores;

namespace Foostore.Cli.Commands;

/// <summary>What the last search or pick ended on, and so what a missing TERM means in the shell.</summary>
/// <param name="StoreName">Where it was found. In another store, the same name is another secret.</param>
internal sealed record LastSearch(IReadOnlyList<Entry> Matches, string? StoreName)
{
    public static LastSearch Nothing { get; } = new([], null);

    public IReadOnlyList<Entry> MatchesIn(string? storeName) => storeName == StoreName ? Matches : [];
}
