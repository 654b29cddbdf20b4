using System.Text;
using Foostore.Entries.Comparing;

namespace Foostore.Tests.Entries;

public sealed class DifferencesTests
{
    [Theory]
    [InlineData("password: a\nurl: x\n", "Password: b\nurl: x\npin: 1\n", "password,pin")]
    [InlineData("first\nurl: x\n", "second\nurl: x\n", "password")]
    [InlineData("kim:first", "kim:second", "password")]
    [InlineData("se: cret\n", "hun: ter\n", "(first line)")]
    [InlineData("pw\nurl: x\nurl: y\n", "pw\nurl: x\nurl: z\n", "url")]
    [InlineData("pw\na note\n", "pw\nanother\n", "(other text)")]
    [InlineData("""{"db": {"key": 1, "port": 2}}""", """{"db": {"key": 3, "port": 2}}""", "db.key")]
    [InlineData("a\0", "b\0", "(content)")]
    public void Only_the_names_of_what_differs_are_given(string left, string right, string expected) =>
        Assert.Equal(
            expected.Split(','),
            Differences.Between(Encoding.UTF8.GetBytes(left), Encoding.UTF8.GetBytes(right))
        );
}
