using System.Globalization;
using System.Text;

namespace Foostore.Cli.Tests.Fields;

public sealed class InjectionTests
{
    private const string Awkward = " \"a\" 'b' $HOME $(id) `id` \\n é\r\n\nlast";

    [Theory]
    [MemberData(nameof(Device.Formats), MemberType = typeof(Device))]
    public void Values_reach_the_child_unchanged_and_the_PIN_does_not(string format)
    {
        using var device = Device.With(format);
        device.Add("c#/db", "pw\nuser: u\n");
        device.Add("key", "-----BEGIN KEY-----\nabc\n");
        device.Pipe(Awkward, "field", "set", "c#/db", "odd").Succeeds();
        device.Home.Write(
            ".env",
            "\uFEFF# settings\r\nexport A=foostore://c#/db\r\nB=\"foostore://c#/db#odd\" # note\r\n\r\nC='$plain'\r\n"
                + "D=foostore://overridden\r\n"
        );

        var child = device
            .Run("run", "--env-file", ".env", "--env", "D=c#/db#user", "--env", "E=key", "--", "env", "-0")
            .Succeeds();

        var variables = child.Text.Split('\0');
        Assert.Equal(
            ["A=pw", $"B={Awkward}", "C=$plain", "D=u", "E=-----BEGIN KEY-----\nabc\n"],
            variables.Where(variable => variable is [_, '=', ..]).Order()
        );
        Assert.DoesNotContain(Device.Pin, child.Text, StringComparison.Ordinal);
    }

    [Fact]
    public void A_missing_secret_stops_everything_before_the_child_starts()
    {
        using var device = Device.With("vault");
        device.Add("db", "pw");
        device.Home.Write(".env", Encoding.Unicode.GetBytes("\uFEFFA=1\nB=foostore://db#user\n"));

        device.Run("run", "--env", "A=db", "--env", "B=nope", "--", "touch", "started").Exits(1, "--env B", "'nope'");
        device.Run("run", "--env-file", ".env", "--", "touch", "started").Exits(1, "line 2", "no field 'user'");
        device.Run("run", "--env", "A=db", "--", "no-such-program").Exits(3, "was not found");

        Assert.False(File.Exists(device.Home["started"]));
    }

    [Fact]
    public void Input_arguments_signals_and_the_exit_code_pass_through()
    {
        using var device = Device.With("vault");
        device.Add("db", "pw");
        Assert.Equal(
            "in --store --help\n",
            device
                .Pipe("in", "run", "--", "sh", "-c", "echo $(cat) \"$@\"; exit 42", "sh", "--store", "--help")
                .Exits(42)
                .Text
        );
        Assert.Equal(
            ["y", "141"],
            device.Run("run", "--", "bash", "-c", "yes | head -n 1; echo ${PIPESTATUS[0]}").Lines
        );

        using var running = device.Start(
            "run",
            "--env",
            "A=db",
            "--",
            "sh",
            "-c",
            "trap 'exit 7' TERM; touch ready; for _ in $(seq 600); do sleep 0.1; done"
        );
        Programs.WaitUntil(() => File.Exists(device.Home["ready"]), "the child");
        device.Tool("sh", "-c", "kill -TERM $0", running.Id.ToString(CultureInfo.InvariantCulture)).Succeeds();

        Programs.Finish(running, []).Exits(7);
    }

    [Fact]
    public void The_shell_goes_on_after_run()
    {
        using var device = Device.With("vault");
        device.Add("db", "pw");

        Assert.Equal(
            ["pw", "pw"],
            device.Pipe("run --env A=db -- printenv A PIN\nshow db --password\n", "shell").Succeeds().Lines
        );
    }

    [Fact]
    public void Render_writes_all_or_nothing_and_privately()
    {
        using var device = Device.With("vault");
        device.Add("book", """{"password": "$1 {{x}}", "db": {"port": 5432}}""");
        device.Home.Write("good", "a={{ foostore://book }}\r\nb={{ foostore://book#db.port }}\r\n");
        device.Home.Write("bad", "{{ foostore://book }}\n{{ foostore://book#nope }}\n");

        Assert.Empty(device.Run("render", "bad").Exits(1, "'bad', line 2").Text);
        device.Run("render", "good", "-o", "out").Succeeds();
        device.Run("render", "good", "-o", "out").Exits(2, "--force");
        device.Run("render", "bad", "-o", "out", "--force").Exits(1);

        Assert.Equal("a=$1 {{x}}\r\nb=5432\r\n", File.ReadAllText(device.Home["out"]));
        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(device.Home["out"]));
        Assert.Equal(
            "a=$1 {{x}}\r\nb=5432\r\n",
            device
                .Tool("sh", "-c", "mkfifo pipe; foostore render good -o pipe & cat pipe; wait; test -p pipe")
                .Succeeds()
                .Text
        );
        Assert.Equal("5432", device.Pipe("{{foostore://book#db.port}}", "render", "-").Succeeds().Text);
    }
}
