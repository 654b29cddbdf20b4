using Foostore.Stores;
using Foostore.Stores.Revisions;

namespace Foostore.Sync;

/// <summary>One version in a conflict, and who wrote it.</summary>
/// <param name="Time">Null if it is not committed, or its commit cannot be found.</param>
internal sealed record ConflictSide(Entry Entry, Maker Maker, DateTimeOffset? Time)
{
    /// <summary>This device's version. Null unless exactly one is known to be that.</summary>
    public static ConflictSide? MineAmong(IReadOnlyList<ConflictSide> sides)
    {
        var madeHere = sides.Where(side => side.Maker.Whose == Whose.ThisDevice).ToList();
        if (madeHere.Count > 0)
        {
            return madeHere is [var only] ? only : null;
        }

        // A fresh clone has no notes. Its identity settles it only if every other version is surely someone else's.
        // A version that is left alone proves nothing: this device's may be the one that was deleted or renamed.
        var possible = sides.Where(side => side.Maker.Whose != Whose.Another).ToList();
        return sides.Count > 1 && possible is [{ Maker.Whose: Whose.SameIdentity } own] ? own : null;
    }
}
