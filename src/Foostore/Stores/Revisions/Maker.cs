namespace Foostore.Stores.Revisions;

/// <summary>Who made a commit.</summary>
/// <param name="Label">A vault's member, or git's author in a classic store. Null if the commit names nobody.</param>
internal sealed record Maker(string? Label, Whose Whose)
{
    public static Maker Unknown { get; } = new(null, Whose.Unknown);
}
