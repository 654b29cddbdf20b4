namespace Foostore.Sync;

/// <summary>A remote's head was not taken in because of what it is, as opposed to damage on this side.</summary>
/// <param name="mayBeHonest">
/// It is genuine, and nobody has looked at it yet, so overwriting it is no advice to give.
/// </param>
internal sealed class RefusedHeadException(string reason, bool mayBeHonest = false) : Exception(reason)
{
    public bool MayBeHonest => mayBeHonest;
}
