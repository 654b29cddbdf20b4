using System.Text.Json.Nodes;
using Foostore.Cli.Tests.Desktop;

namespace Foostore.Cli.Tests.Entries;

public sealed class FindTests
{
    /// <summary>The key of RFC 4226 and RFC 6238, whose first codes are 755224, 287082 and 359152.</summary>
    private const string OtpSecret = "GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ";

    private static readonly Dictionary<string, string> Logins = new()
    {
        ["github"] = "password: pw-home\nusername: kim\nurl: https://github.com/login\npin: 0042\n",
        ["work/code"] =
            "password: pw-work\nusername: lee\nurl: https://github.com\ntags: Büro\n"
            + $"otp: otpauth://hotp/x?secret={OtpSecret}&counter=0\n",
        ["web/www.paypal.com"] = $"ann:pw-pay\notp: {OtpSecret}\n",
    };

    [Theory]
    [MemberData(nameof(Device.Formats), MemberType = typeof(Device))]
    public void A_word_or_a_URL_puts_any_value_on_the_clipboard(string format)
    {
        using var device = WithLogins(format);

        Assert.Equal(["github", "work/code"], device.Run("find", "GitHub").Succeeds().Lines);
        Assert.Equal(
            """[{"name":"work/code","username":"lee","sites":["https://github.com"],"tags":["B\u00FCro"]}]""",
            JsonNode.Parse(device.Run("find", "buro", "--json").Succeeds().Text)!.ToJsonString()
        );
        device.Run("copy", "github").Exits(0, "the password of 'github'");
        device.Run("copy", "https://www.paypal.com/login", "--username").Succeeds();
        device.Run("copy", "http://gist.github.com", "kim", "--field", "pin").Exits(0, "not encrypted");
        device.Run("copy", "lee", "--otp").Succeeds();
        device.Run("copy", "lee", "--otp").Succeeds();
        Assert.Equal(["pw-home", "ann", "0042", "755224", "287082"], Copied(device));
    }

    [Fact]
    public void Doubt_copies_nothing()
    {
        using var device = WithLogins("vault");

        var several = device.Run("copy", "https://github.com").Exits(2, "github  (kim)", "work/code  (lee)");
        var lookAlike = device.Run("copy", "https://www.paypal.com:token@evil.test/?token").Exits(1, "evil.test'");
        device.Run("copy", @"https://evil.test\@github.com").Exits(2, "not clear");
        device.Run("copy", " ").Exits(2, "empty");
        device.Run("copy", "kim", "--otp").Exits(1, "no otp");
        device.Run("copy", "kim", "--otp", "--username").Exits(2, "only one");
        device.Run("copy", "kim", "--login").Exits(2, "no terminal");

        Assert.Empty(several.Text);
        Assert.DoesNotContain("token", lookAlike.Error);
        Assert.Empty(Copied(device));
    }

    [Fact]
    public void What_is_not_quite_sure_is_refused_or_said()
    {
        using var device = WithLogins("vault");
        device.Add("bare", "https://nopw.example\nuser: max\n");

        device.Run("copy", "paypal.co").Exits(2, "another site", "web/www.paypal.com");
        device.Run("copy", "-c", "paypal").Exits(1, "no option '-c'");
        Assert.Empty(Copied(device));
        device.Run("copy", "https://www.paypal.com").Exits(0, "matched by its name; it has no url field");
        device.Run("copy", "github").Exits(0, "1 more entry matches");
        device.Run("copy", "bare").Exits(0, "is a URL");
    }

    [Fact]
    public void A_user_name_that_may_be_half_a_password_is_warned_of_and_not_cached()
    {
        using var device = WithLogins("vault");
        device.Add("unclear", "half:other-half\nlogin:kim\n");

        device.Run("copy", "unclear", "--username").Exits(0, "two ways");
        device.Run("find", "half").Exits(1);
    }

    [FactNeeding("faketime")]
    public void A_code_about_to_expire_is_replaced_by_the_next()
    {
        using var device = WithLogins("vault");
        device.Environment["TZ"] = "UTC";
        device.Environment["FAKETIME_DONT_FAKE_MONOTONIC"] = "1";
        Outcome CopyAt(string time) =>
            device.Tool("faketime", "-f", $"1970-01-01 00:00:{time}", "foostore", "copy", "paypal", "--otp");

        CopyAt("54").Exits(0, "Valid for 6 s");
        CopyAt("55").Exits(0, "next code");

        Assert.Equal(["287082", "359152"], Copied(device));
    }

    [TheoryNeeding("tmux", "fzf")]
    [InlineData("")]
    [InlineData("2>messages")] // Then the built-in picker is used.
    public void The_picker_shows_user_names_and_a_login_goes_by_key_presses(string redirection)
    {
        using var device = WithLogins("vault");
        using var terminal = new Tmux(device);

        terminal.Start($"foostore copy GITHUB --login {redirection}").WaitFor("github  (kim)");
        terminal.Type("lee").WaitFor("1/2").WaitFor("> work/code  (lee)").Enter().WaitFor("key for the password");
        Assert.Equal(["lee"], Copied(device));
        terminal.Type(" ").WaitFor("key for the code");
        Assert.Equal(0, terminal.Enter().WaitForExit());

        terminal.Start("foostore copy lee --login").WaitFor("key for the password").Press("Escape").WaitForExit();
        Assert.Equal(["lee", "pw-work", "755224", "lee"], Copied(device));
    }

    [Fact]
    public void A_miss_keeps_its_exit_code_and_suggests_names_and_commands()
    {
        using var device = WithLogins("vault");
        Outcome[] misses =
        [
            device.Run("paste", "GitHub").Exits(1, "foostore copy", "github  (kim)"),
            device.Run("paste", "https://www.paypal.com/login").Exits(1, "foostore copy", "web/www.paypal.com"),
            device.Run("find", "paypla").Exits(1, "web/www.paypal.com"),
            device.Run("cat", "PayPal").Exits(1, "web/www.paypal.com"),
            device.Run("show", "work/cdoe").Exits(1, "work/code"),
            device.Run("snyc").Exits(1, "'sync'"),
            device.Run("cpoy", "github").Exits(2, "'copy'"),
            device.Run("find").Exits(1, "No entry matches 'find'"),
        ];

        Assert.All(misses, miss => Assert.Empty(miss.Text));
        Assert.StartsWith("web/www.paypal.com; ", device.Run("search", "-i", "PAY.AL").Succeeds().Text);
        device.Add("photocopy", "text");
        Assert.StartsWith("photocopy; ", device.Run("copy").Succeeds().Text);
    }

    [Fact]
    public void Completion_looks_inside_names_and_knows_keys()
    {
        using var device = WithLogins("vault");
        device.Add("odd", "half: of a password\nnote: x\n");
        string Choices(string line) => string.Join(' ', device.Pipe(line, "complete-line", "fish").Succeeds().Lines);

        Assert.Equal("inside web/www.paypal.com", Choices("foostore copy PAY"));
        Assert.Equal("words password pin", Choices("foostore show github --field p"));
        Assert.Equal("words tags", Choices("foostore copy github lee --field t"));
        Assert.Equal("words note", Choices("foostore field get odd "));
    }

    [TheoryNeeding("tmux", "fish", "bash", "zsh")]
    [InlineData("bash --norc", "source <(foostore completion bash); PS1='ready> '")]
    [InlineData("zsh -f", "source <(foostore completion zsh); PS1='ready> '")]
    [InlineData("fish -N", "foostore completion fish | source; function fish_prompt; echo 'ready> '; end")]
    public void Real_shells_complete_inside_a_name(string shell, string setUp)
    {
        using var device = WithLogins("vault");
        device.Add("work/old code", "text");
        Directory.CreateDirectory(device.Home[".local/share/fish/generated_completions"]);
        using var terminal = new Tmux(device);
        terminal.Start(shell).Enter(setUp).WaitForPrompt("\nready>");

        terminal.Type("foostore show PayP\t").WaitFor("show web/www.paypal.com").Enter().WaitFor("ann:pw-pay");

        // Two names hold it, and what they start with must not take its place.
        terminal.WaitForPrompt("ready>").Type("foostore show cod\t\t").WaitFor("work/old");
        Assert.Contains("cod", terminal.Screen.Split('\n').Last(line => line.Contains("foostore show")));
    }

    [FactNeeding("tmux")]
    public void Our_shell_completes_inside_a_name_and_remembers_what_was_found()
    {
        using var device = WithLogins("vault");
        using var terminal = new Tmux(device);

        terminal.Start("foostore").WaitForPrompt("%").Type("show 'PayP\t").WaitForPrompt("% show web/www.paypal.com");
        terminal.Press("C-u").Enter("find lee").WaitForPrompt("[work/code] %").Enter("cat").WaitFor("pw-work");
        Assert.Equal(0, terminal.WaitForPrompt("%").Enter("exit").WaitForExit());
    }

    [Fact]
    public void The_git_helper_opens_only_the_entries_whose_cards_may_fit()
    {
        using var device = WithLogins("vault");
        device.Add("odd address", "password: pw-odd\nurl: https://0x7f.1\n");
        Outcome Ask(string request) => device.Pipe($"protocol=https\n{request}\n", "git-credential", "get").Succeeds();

        Assert.Equal(["username=lee", "password=pw-work"], Ask("host=github.com\nusername=lee").Lines);
        Assert.Equal(["password=pw-odd"], Ask("host=127.0.0.1").Lines);
        Assert.Empty(Ask("host=gist.github.com").Text);

        // Of the four files, only the one with an unclear URL is still opened for an unknown host.
        foreach (
            var file in Directory.GetFiles(Path.Combine(device.Store, "entries"), "*", SearchOption.AllDirectories)
        )
        {
            File.Delete(file);
        }

        Assert.Contains("odd address", Assert.Single(Ask("host=other.test").Error.TrimEnd().Split('\n')));
    }

    [Fact]
    public void The_examples_in_the_manual_work()
    {
        using var transcript = new Manual.Transcript();
        UseFileAsClipboard(transcript[""]);
        transcript[""].Run("init").Succeeds();

        Assert.InRange(transcript.Play("docs/finding.md"), 8, 20);
    }

    [Fact]
    public void The_examples_of_a_day_work_on_imported_logins()
    {
        using var transcript = new Manual.Transcript();
        var device = transcript[""];
        UseFileAsClipboard(device);
        string[] rows =
        [
            "name,url,username,password,otpauth",
            "www.netflix.com,https://www.netflix.com/,kim,apple-77,",
            "paypal.com,https://paypal.com/,lee,pear-12,otpauth://totp/pay?secret=JBSWY3DPEHPK3PXP",
        ];
        device.Home.Write("logins.csv", string.Join('\n', rows));
        device.Run("import-from", "logins.csv", "--into", "web").Succeeds();

        Assert.Equal(9, transcript.Play("docs/a-day.md"));
    }

    private static Device WithLogins(string format)
    {
        var device = Device.With(format);
        UseFileAsClipboard(device);
        foreach (var (name, content) in Logins)
        {
            device.Home.Write($"logins/{name}", content);
        }

        device.Run("import_r", "logins").Succeeds();
        return device;
    }

    private static void UseFileAsClipboard(Device device)
    {
        device.Install("note-copy", """{ cat; echo; } >> "$HOME/copied" """);
        device.Configure("gnome_clipboard_cmd", "note-copy");
        device.Configure("clipboard_seconds", 0);
    }

    private static string[] Copied(Device device) =>
        File.Exists(device.Home["copied"]) ? File.ReadAllLines(device.Home["copied"]) : [];
}
