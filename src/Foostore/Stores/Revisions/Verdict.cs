namespace Foostore.Stores.Revisions;

/// <summary>The judgement of a fetched head.</summary>
/// <param name="Keys">The fingerprints of the keys that its maker had.</param>
internal sealed record Verdict(Trust Trust, IReadOnlyList<string> Keys)
{
    /// <summary>
    /// Why it cannot be taken in. <see cref="Failure.Damaged"/> means that the head itself is at fault.
    /// </summary>
    public FoostoreException? Obstacle { get; init; }

    /// <summary>A removed member could have made it, so only a person may let it in.</summary>
    public bool NeedsConsent => Trust is Trust.EarlierKey or Trust.RivalKey;

    public static Verdict Refused(string reason) =>
        new(Trust.None, []) { Obstacle = FoostoreException.Damaged(reason) };
}
