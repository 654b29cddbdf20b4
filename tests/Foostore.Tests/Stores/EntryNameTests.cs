using Foostore.Entries;

namespace Foostore.Tests.Stores;

public sealed class EntryNameTests
{
    [Theory]
    [InlineData("./a", "a")]
    [InlineData("a//b", "a/b")]
    [InlineData("a/./b///c", "a/b/c")]
    [InlineData("cafe\u0301", "caf\u00e9")]
    [InlineData("a./..b", "a./..b")]
    public void A_harmless_name_is_tidied(string given, string kept) => Assert.Equal(kept, EntryName.Parse(given));

    [Theory]
    [InlineData("")]
    [InlineData("/a")]
    [InlineData("a/")]
    [InlineData("a/../b")]
    [InlineData(".")]
    [InlineData("a\nb")]
    [InlineData("a\u009bb")]
    public void A_bad_name_is_refused(string name) =>
        Assert.Equal(Failure.Refused, Assert.Throws<FoostoreException>(() => EntryName.Parse(name)).Failure);

    [Fact]
    public void The_limit_counts_bytes()
    {
        Assert.Equal(512, EntryName.Parse(new string('é', 512)).Length);
        Assert.Throws<FoostoreException>(() => EntryName.Parse(new string('é', 513)));
    }

    [Fact]
    public void Any_text_can_be_repaired_into_a_name()
    {
        var random = new Random(7);
        string[] pieces = ["/", ".", "..", "a", "\n", "é", "e\u0301", "😀", "\udc80", " ", new string('x', 340)];
        for (var round = 0; round < 3000; round++)
        {
            var repaired = EntryName.Repair(
                string.Concat(random.GetItems(pieces, random.Next(14))),
                round % 2 == 0 ? "" : ".duplicate-2"
            );
            Assert.Equal(repaired, EntryName.Parse(repaired));
        }
    }
}
