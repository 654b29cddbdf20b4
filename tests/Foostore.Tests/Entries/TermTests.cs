using Foostore.Entries;

namespace Foostore.Tests.Entries;

public sealed class TermTests
{
    [Theory]
    [InlineData("[[:digit:]]{4}$", "Bank2024", "Bank:d]")]
    [InlineData("^[[:upper:]][[:lower:]]+$", "Ärger", "ärger")]
    [InlineData("^[^[:digit:]/]+$", "bank", "bank/a")]
    [InlineData("^[[:alpha:]_-]+$", "a_b-c", "a.b")]
    [InlineData("^[][:digit:]]+$", "1]", "1[")]
    [InlineData("^[:digit:]$", "d", "1")]
    [InlineData(@"^\[[:digit:]]$", "[d]", "1")]
    [InlineData(@"^\Qa.b(\E\d", "a.b(1", "axb(1")]
    [InlineData(@"^\h+$", "c0ffee", "coffee")]
    [InlineData(@"^\pL\p{Digit}\x{e9}$", "a1é", "11é")]
    [InlineData("^(?P<site>web)/", "web/a", "a/web/")]
    [InlineData(@"C:\home", @"at C:\home", "C:home")]
    public void A_term_means_what_it_means_in_Go_or_Ruby(string term, string match, string other)
    {
        Assert.True(new Term(term).Matches(match));
        Assert.False(new Term(term).Matches(other));
    }

    [Theory]
    [InlineData("alnum", 62)]
    [InlineData("alpha", 52)]
    [InlineData("ascii", 128)]
    [InlineData("blank", 2)]
    [InlineData("cntrl", 33)]
    [InlineData("digit", 10)]
    [InlineData("graph", 94)]
    [InlineData("lower", 26)]
    [InlineData("print", 95)]
    [InlineData("punct", 32)]
    [InlineData("space", 6)]
    [InlineData("upper", 26)]
    [InlineData("word", 63)]
    [InlineData("xdigit", 22)]
    public void A_POSIX_class_and_its_negation_divide_ASCII(string name, int size)
    {
        var ascii = Enumerable.Range(0, 128).Select(code => $"{(char)code}").ToList();
        var (inside, outside) = (new Term($"[[:{name}:]]"), new Term($"[[:^{name}:]]"));

        Assert.Equal(size, ascii.Count(character => inside.Matches(character)));
        Assert.All(ascii, character => Assert.NotEqual(inside.Matches(character), outside.Matches(character)));
    }
}
