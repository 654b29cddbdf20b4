using System.Text;
using CsCheck;
using Foostore.Text;

namespace Foostore.Tests.Text;

public sealed class NfcTests
{
    private static readonly string[] Listed =
    [
        .. EmbeddedText
            .Lines("nfc.txt")
            .Select(line => char.ConvertFromUtf32(Convert.ToInt32(line.Split(':', '=', '>')[0], 16))),
    ];

    [Theory]
    [InlineData("cafe\u0301", "caf\u00E9")]
    [InlineData("\u212B", "\u00C5")]
    [InlineData("\u1E0B\u0323", "\u1E0D\u0307")]
    [InlineData("\u0958", "\u0915\u093C")]
    [InlineData("\u1112\u1161\u11AB", "\uD55C")]
    [InlineData("\uFB01", "\uFB01")]
    public void Known_forms(string text, string normal) => Assert.Equal(normal, Nfc.Normalize(text));

    [Fact]
    public void Ascii_is_not_copied() => Assert.Same("web/site", Nfc.Normalize("web/site"));

    [Fact]
    public void Lone_surrogates_pass_through() =>
        Assert.Equal("\uDC80\u00E9\uD800", Nfc.Normalize("\uDC80e\u0301\uD800"));

    [Fact]
    public void Every_character_of_the_first_plane_and_of_the_table_agrees_with_ICU()
    {
        var firstPlane = Enumerable.Range(0, 0xFFFE).Where(Rune.IsValid).Select(char.ConvertFromUtf32);
        foreach (var text in firstPlane.Concat(Listed))
        {
            Assert.Equal(text.Normalize(), Nfc.Normalize(text));
            Assert.Equal(text.Normalize(), Nfc.Normalize(text.Normalize(NormalizationForm.FormD)));
        }
    }

    [Fact]
    public void Mixed_sequences_agree_with_ICU()
    {
        var common = Gen.OneOf(
            "a",
            "o",
            "\u0301",
            "\u0323",
            "\u0302",
            "\u031B",
            "\u0345",
            "\u1100",
            "\u1161",
            "\u11A7",
            "\u11A8",
            "\uAC00",
            "\u0B47",
            "\u0B3E"
        );
        foreach (
            var text in Gen.OneOf(common, Gen.OneOf(Listed))
                .Array[1, 8]
                .Samples(20_000)
                .Select(parts => string.Concat(parts))
        )
        {
            Assert.Equal(text.Normalize(), Nfc.Normalize(text));
        }
    }
}
