using Foostore.Stores;
using Foostore.Stores.Classic;

namespace Foostore.Tests.Stores;

public sealed class PinCheckTests
{
    [Theory]
    [InlineData("documents/archive/passport")]
    [InlineData("websites/example-shop")]
    [InlineData("x")]
    public void A_wrong_PIN_is_found_though_it_leaves_the_last_part_whole(string name)
    {
        using var stores = new TestStores("classic");
        stores.Create().Write((name, "secret"));

        foreach (var pin in new[] { "1235", "2234", "1244", "12345", "123", "9" })
        {
            Assert.Equal(Failure.Locked, Assert.Throws<FoostoreException>(() => stores.Open(pin: pin).List()).Failure);
        }

        Assert.Equal("secret", stores.Open().Read(name));
    }

    [Theory]
    [InlineData("two.csv", "dest/two.csv")]
    [InlineData("sub/two.csv", "dest/two.csv")]
    [InlineData("a long folder name/two.csv", "source/a long folder name/two.csv")]
    public void A_misfiled_name_proves_the_PIN_where_its_hashes_cover_it(string name, string filedAs)
    {
        Assert.Null(
            Record.Exception(() =>
                PinCheck.Require([new Entry(name, ClassicPaths.StemOf(filedAs), false)], 0, pinLength: 4)
            )
        );
    }

    [Fact]
    public void Two_folders_filed_in_one_place_show_misfiling_and_not_a_wrong_PIN()
    {
        Entry[] entries =
        [
            new("first folder/a", ClassicPaths.StemOf("dest/a"), false),
            new("second folder/b", ClassicPaths.StemOf("dest/b"), false),
        ];

        Assert.Null(Record.Exception(() => PinCheck.Require(entries, 0, pinLength: 4)));
        Assert.Contains(
            PinCheck.TrustVariable,
            Assert.Throws<FoostoreException>(() => PinCheck.Require(entries[..1], 0, pinLength: 4)).Message
        );
    }
}
