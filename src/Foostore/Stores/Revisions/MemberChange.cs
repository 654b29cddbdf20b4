namespace Foostore.Stores.Revisions;

/// <summary>What taking in a head does to the members, by their labels.</summary>
/// <param name="Removed">Our members that the other side removed.</param>
/// <param name="LeftOut">Members that either side added without knowing of the other's rotation.</param>
/// <param name="GetNewKey">Who gets the key that the merge makes; nobody if it makes none.</param>
/// <param name="KeepsTheirs">Whether that head's keyring stands as it is, which a fast-forward needs.</param>
internal sealed record MemberChange(
    IReadOnlyList<string> Removed,
    IReadOnlyList<string> LeftOut,
    IReadOnlyList<string> GetNewKey,
    bool KeepsTheirs
)
{
    public static MemberChange None { get; } = new([], [], [], KeepsTheirs: true);
}
