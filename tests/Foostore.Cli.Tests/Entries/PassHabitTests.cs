using Foostore.Cli.Tests.Desktop;
using Foostore.Cli.Tests.Manual;

namespace Foostore.Cli.Tests.Entries;

public sealed class PassHabitTests : IDisposable
{
    private readonly Device device = new();

    public void Dispose() => device.Dispose();

    [Fact]
    public void The_examples_for_users_of_pass_work()
    {
        using var transcript = new Transcript();

        Assert.InRange(transcript.Play("docs/from-pass.md"), 5, 20);
    }

    [Fact]
    public void Insert_takes_what_pass_takes_and_drops_nothing()
    {
        device.Pipe("a:b\na:b\n", "insert", "x").Succeeds();
        device.Pipe("one\ntwo\n", "insert", "-ef", "x").Exits(2, "-m");
        device.Pipe("\n", "insert", "-mf", "x").Exits(2, "empty");
        device.Pipe("other\n", "insert", "x").Exits(2, "--force");
        device.Pipe("insert x\nrm -f x\n", "shell").Exits(2, "--force");

        Assert.Equal("a:b\n", device.Run("show", "x", "--line", "1").Text);
    }

    [Fact]
    public void The_letter_c_copies_the_password_or_a_line_and_is_a_name_alone()
    {
        device.Install("keep", "cat > copied");
        device.Configure("gnome_clipboard_cmd", "keep");
        device.Configure("clipboard_seconds", 0);
        device.Add("-c", "pw\r\nlogin: kim\r\n");
        string Copied(params string[] words)
        {
            Assert.Empty(device.Run(words).Succeeds().Text);
            return File.ReadAllText(device.Home["copied"]);
        }

        Assert.Equal("pw\r\nlogin: kim\r\n", device.Run("show", "-c").Text);
        Assert.Equal("login: kim", Copied("show", "-c2", "--", "-c"));
        device.Run("show", "-c3", "--", "-c").Exits(1, "line 3");
        var generated = Copied("generate", "-nc", "x", "30");
        Assert.Matches("^[a-zA-Z0-9]{30}$", generated);
        File.Delete(device.Home["copied"]);
        Assert.Equal(generated, Copied("-c", "x"));
        device.Run("generate", "-i", "missing").Exits(1, "no entry");
        device.Run("generate", "-n").Exits(2, "only beside a NAME");
    }

    [Fact]
    public void In_place_overwrites_a_first_line_that_could_be_a_title()
    {
        device.Add("x", "one\nlogin: kim\nthree");

        device.Run("generate", "-in", "x", "30").Succeeds();

        Assert.Matches("^[a-zA-Z0-9]{30}\nlogin: kim\nthree$", device.Show("x"));
    }

    [Fact]
    public void Rm_with_r_takes_no_more_than_pass_would()
    {
        Array.ForEach(["old", "old/a", "gold/b"], name => device.Add(name, "x"));

        device.Run("rm", "-rf", "old").Succeeds();
        Assert.Equal(["gold/b", "old/a"], device.Names());
        device.Run("rm", "-r", "-f", "old").Succeeds();
        Assert.Equal(["gold/b"], device.Names());
    }

    [Fact]
    public void New_words_still_search_and_a_miss_names_the_equivalent()
    {
        device.Add("git/insert-diff-push", "x");

        Assert.All(["git", "insert", "diff", "push"], word => Assert.Single(device.Run(word).Succeeds().Lines));
        device.Run("pull").Exits(1, "foostore sync");
        var refusal = device.Run("git", "remote", "add", "o", "https://kim:Zq7@x.example").Exits(2, "remote add");
        Assert.DoesNotContain("Zq7", refusal.Error);
    }

    [FactNeeding("tmux")]
    public void At_a_terminal_help_fits_insert_asks_and_leaving_the_picker_is_silent()
    {
        device.Add("web/mail", "old");
        using var terminal = new Tmux(device, columns: 80, rows: 24);

        Assert.Equal(0, terminal.Start("foostore help").WaitForExit());
        Assert.Contains("To begin with:\n  import-from ", terminal.WaitFor("help --all").Screen);

        terminal.Start("foostore insert -e web/mail").WaitFor("Overwrite it?").Enter("y");
        Assert.Equal(0, terminal.WaitForPrompt("Password: ").Enter("new").WaitForExit());
        Assert.Equal("new\n", device.Show("web/mail"));

        Assert.Equal(1, terminal.Start("foostore cat").WaitFor("web/mail").Press("Escape").WaitForExit());
        Assert.DoesNotContain("FATAL", terminal.Screen);
    }
}
