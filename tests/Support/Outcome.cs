using System.Text;

namespace Foostore.Testing;

/// <summary>What a finished program left behind.</summary>
internal sealed record Outcome(int ExitCode, byte[] Bytes, string Error)
{
    public string Text => Encoding.UTF8.GetString(Bytes);

    public string[] Lines => Text.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    public Outcome Succeeds() => Exits(0);

    /// <summary>Asserts the exit code, and that standard error mentions each of <paramref name="saying"/>.</summary>
    public Outcome Exits(int code, params string[] saying)
    {
        Assert.True(ExitCode == code, $"Expected exit {code} but got {ExitCode}.\n{Error}");
        Assert.All(saying, words =>
            Assert.True(Error.Contains(words, StringComparison.Ordinal), $"Expected '{words}' in:\n{Error}")
        );
        return this;
    }
}
