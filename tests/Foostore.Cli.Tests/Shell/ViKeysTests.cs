using System.Text;
using CsCheck;
using Foostore.Cli.Terminals;

namespace Foostore.Cli.Tests.Shell;

public sealed class ViKeysTests
{
    [Theory]
    [InlineData("cat bank\e0x", "|at bank")]
    [InlineData("cat bank\u001d0cwget\e", "ge|t bank")]
    [InlineData("cat web/mail\ebD", "cat web|/")]
    [InlineData("cat web/mail\eBdw", "cat |/mail")]
    [InlineData("one two three\e0d2w", "|three")]
    [InlineData("one two three\e02wciwX", "one two X|")]
    [InlineData("one two\e0deA!", " two!|")]
    [InlineData("a/b/c\e0df/", "|b/c")]
    [InlineData("a/b/c\e0ct/z", "z|/b/c")]
    [InlineData("a/b/c\eF/C", "a/b|")]
    [InlineData("abc\edd", "|")]
    [InlineData("abc\exxuu", "ab|c")]
    [InlineData("abc\eccnew\eu", "ab|c")]
    [InlineData("abc\e0xp", "b|ac")]
    [InlineData("abc\e0ylP$rz", "aab|z")]
    [InlineData("  abc\e0^iX\eIY", "Y|  Xabc")]
    [InlineData("ä😀ü\ehx", "ä|ü")]
    [InlineData("one two\u0017x\u0001y", "y|one x")]
    [InlineData("ab\e[D\eOD\e[3~\e[4~\u007fc\e[1;5Q", "c|")]
    [InlineData("draft\e[A\e[A\e[A", "older|")]
    [InlineData("draft\ekkjj", "draf|t")]
    public void Keys_edit_as_in_vi(string typed, string expected)
    {
        var line = Type(Encoding.UTF8.GetBytes(typed));
        Assert.Equal(expected, line.Text.Insert(line.BeforeCursor.Length, "|"));
    }

    [Fact]
    public void No_keys_take_the_cursor_off_the_line()
    {
        var key = Gen.OneOf<byte>([.. "\e\e\e[O ab/09$^wWbBeEfFtTdcyirxXsSDCupPjkAI\u007f\u0017"u8, 0xC3, 0xF0]);

        var lines = key.Array[0, 60].Samples(3000).Select(Type);

        Assert.All(lines, line => Assert.True(line.Cursor <= line.Length));
    }

    [Theory]
    [InlineData("  cat   bank ", "cat|bank")]
    [InlineData("""add "my bank"/'it''s' a\ b "" """, "add|my bank/its|a b|")]
    [InlineData("""cat \.txt$ "a\"b" '\' $(x)""", """cat|\.txt$|a"b|\|$(x)""")]
    public void A_line_splits_at_blanks_outside_quotes(string line, string expected) =>
        Assert.Equal(expected, string.Join('|', Words.Split(line).All));

    [Fact]
    public void What_Tab_types_reads_back_as_the_name()
    {
        var names = Gen.String[Gen.Char["a \t\\'\"$"], 1, 8];
        foreach (var (name, quote) in Gen.Select(names, Gen.OneOf<char?>(null, '"', '\'')).Samples(1000))
        {
            Assert.Equal([name, "x"], Words.Split($"{quote}{Words.Escape(name, quote)}{quote} x").All);
        }
    }

    private static LineBuffer Type(byte[] bytes)
    {
        var pending = new Queue<byte>(bytes);
        var keys = new KeyReader(_ => pending.TryDequeue(out var next) ? next : -1);
        var line = new LineBuffer();
        var vi = new ViKeys(line, ["older", "newer"]);
        while (keys.Read() is { } key)
        {
            vi.Press(key);
        }

        return line;
    }
}
