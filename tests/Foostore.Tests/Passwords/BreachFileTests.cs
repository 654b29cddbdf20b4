using System.Text;
using Foostore.Passwords.Audit;

namespace Foostore.Tests.Passwords;

public sealed class BreachFileTests : IDisposable
{
    private static readonly string[] Hashes =
    [
        .. Enumerable.Range(0, 2000).Select(number => (number * 1_000_003L).ToString("X8", null).PadRight(40, 'A')),
    ];

    private readonly TempFolder folder = new();

    [Theory]
    [InlineData("", "\r\n", "\r\n", 1000)]
    [InlineData("\uFEFF", "\n", "", 1000)]
    [InlineData("\n", "\n\n", "\n\n", 7)]
    [InlineData("", "\n", "", 1)]
    public void Every_listed_hash_is_found_and_no_other(string start, string between, string end, int count)
    {
        var listed = Enumerable
            .Range(0, count)
            .ToDictionary(at => Hashes[(2 * at) + 1], at => 1 + ((long)at * at * at));
        using var list = new BreachFile(
            folder.Write(
                "list",
                start + string.Join(between, listed.Select(line => $"{line.Key.ToLowerInvariant()}:{line.Value}")) + end
            )
        );

        Assert.Equal(listed, list.Counts(Hashes));
    }

    [Fact]
    public void A_file_that_cannot_be_searched_is_refused()
    {
        AssertRefused("not ordered", string.Join(":1\n", Hashes.Reverse()).Bytes());
        AssertRefused("not a SHA-1 hash", string.Join(":1\n", Hashes.Select(hash => hash[..32])).Bytes());
        AssertRefused("not a SHA-1 hash", new string('A', 100_000).Bytes());
        AssertRefused("UTF-16", Encoding.Unicode.GetBytes(Hashes[0]));
        AssertRefused("is empty", []);
    }

    public void Dispose() => folder.Dispose();

    private void AssertRefused(string cause, byte[] content) =>
        Assert.Contains(
            cause,
            Assert.Throws<FoostoreException>(() => new BreachFile(folder.Write("list", content))).Message,
            StringComparison.Ordinal
        );
}
