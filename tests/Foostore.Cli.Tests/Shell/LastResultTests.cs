namespace Foostore.Cli.Tests.Shell;

public sealed class LastResultTests : IDisposable
{
    private readonly Device device = Device.With("vault");

    public LastResultTests() =>
        device.Pipe("add bank\nsecret-0\nadd web/a\nsecret-1\nadd web/b\nsecret-2\n").Succeeds();

    public void Dispose() => device.Dispose();

    [FactNeeding("tmux")]
    public void The_prompt_shows_the_last_result_and_several_matches_are_never_taken_unasked()
    {
        using var terminal = new Tmux(device);
        terminal.Start("foostore 2>/dev/null").WaitForPrompt("%").Enter("bank").WaitForPrompt("\n[bank] %");
        terminal.Enter("missing").WaitForPrompt("missing\n%").Enter("web").WaitForPrompt("[2 matches] %");

        terminal.Enter("cat").WaitFor("2/2").Press("Down").WaitFor("> web/b");
        terminal.Enter().WaitForPrompt("secret-2\n[web/b] %");
        terminal.Enter("cat .").WaitForPrompt("(y/n):").Enter("n").WaitForPrompt("[3 matches] %");
        Assert.DoesNotContain("secret-0", terminal.Screen);
        terminal.Enter("cat .").WaitForPrompt("(y/n):").Enter("y").WaitFor("secret-0").WaitFor("secret-1");
    }

    [Theory]
    [InlineData("search missing\nrm --force")]
    [InlineData("search (\nrm --force")]
    [InlineData("paste missing\nrm --force")]
    [InlineData("init --store work\nadd --store work bank\nother\nrm --force --store work")]
    public void After_a_failed_search_or_in_another_store_there_is_no_last_result(string commands)
    {
        device.Pipe($"search bank\n{commands}\n").Exits(2, "give a TERM");

        Assert.Equal("secret-0", device.Show("bank"));
    }

    [Fact]
    public void Piped_commands_get_no_question_and_a_warning_where_the_first_match_is_taken()
    {
        var run = device.Pipe("cat web\ncat\n").Exits(0, "the first is taken: 'web/a'");

        Assert.Equal(["\tsecret-1", "\tsecret-2", "\tsecret-1"], run.Lines.Where(line => line.StartsWith('\t')));
    }
}
