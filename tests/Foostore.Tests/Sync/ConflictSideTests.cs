using Foostore.Stores;
using Foostore.Stores.Revisions;
using Foostore.Sync;

namespace Foostore.Tests.Sync;

public sealed class ConflictSideTests
{
    [Fact]
    public void A_shared_identity_makes_a_version_mine_only_beside_another()
    {
        var (shared, foreign, own) = (Side(Whose.SameIdentity), Side(Whose.Another), Side(Whose.ThisDevice));

        Assert.Null(ConflictSide.MineAmong([shared]));
        Assert.Same(shared, ConflictSide.MineAmong([shared, foreign]));
        Assert.Same(own, ConflictSide.MineAmong([own]));
    }

    private static ConflictSide Side(Whose whose) => new(new Entry("n", "id", false), new Maker(null, whose), null);
}
