using System.Net.Sockets;

namespace Foostore.Cli.Tests.Stores;

public sealed class AgentTests : IDisposable
{
    private readonly Device device = new();

    public AgentTests() => device.Add("a", "1");

    private string[] Sockets =>
        Directory.GetFiles(device.Environment["XDG_RUNTIME_DIR"], "agent-*", SearchOption.AllDirectories);

    private string Agent =>
        Assert.Single(device.Tool("pgrep", "-f", $"__agent {device.Environment["XDG_RUNTIME_DIR"]}").Lines);

    public void Dispose()
    {
        device.Run("lock");
        device.Dispose();
    }

    [Fact]
    public void One_unlock_serves_until_lock()
    {
        Assert.Empty(Sockets);
        Unlock();
        device.Add("b", "2");
        Assert.Equal("2", device.Show("b"));
        device.Environment["PIN"] = "wrong";
        Assert.Empty(device.Run("show", "a").Exits(4, "PIN is wrong").Bytes);
        device.Environment.Remove("PIN");
        var agent = Agent;

        device.Run("lock").Succeeds();

        device.Run("show", "a").Exits(4, "foostore unlock");
        Programs.WaitUntil(
            () => !device.Tool("ps", "-o", "args=", "-p", agent).Text.Contains("__agent", StringComparison.Ordinal),
            "the agent to end"
        );
    }

    [Fact]
    public void Lock_ends_the_agents_of_named_stores_too_unless_it_names_one()
    {
        device.Run("init", "--store", "work").Succeeds();
        device.Run("unlock").Succeeds();
        device.Run("unlock", "--store", "work").Succeeds();

        device.Run("lock", "--store", "work").Succeeds();
        Assert.Single(Sockets);
        device.Run("unlock", "--store", "work").Succeeds();
        device.Run("lock").Succeeds();
        Assert.Empty(Sockets);
    }

    [Fact]
    public void The_agent_ends_when_its_time_is_up()
    {
        device.Run("unlock", "--for", "soon").Exits(2, "15m");
        Unlock("1s");
        Programs.WaitUntil(() => Sockets.Length == 0, "the time-out");

        device.Run("show", "a").Exits(4);
    }

    [Theory]
    [InlineData("-KILL")]
    [InlineData("-STOP")]
    public void A_dead_or_hung_agent_means_the_PIN_is_needed(string signal)
    {
        Unlock();
        var agent = Agent;
        device.Tool("kill", signal, agent).Succeeds();

        device.Run("show", "a").Exits(4);
        device.Environment["PIN"] = Device.Pin;
        Assert.Equal("1", device.Show("a"));
        device.Tool("kill", "-KILL", agent);
    }

    [Fact]
    public void The_agent_outlasts_nonsense_and_a_silent_client()
    {
        Unlock();
        using var silent = Connect();
        using var rude = Connect();
        rude.Send([0, 4, 3, 255, 255, 255, 255]);

        Assert.Equal("1", device.Show("a"));
    }

    [FactNeeding("root", "setpriv", "perl")]
    public void Another_user_gets_no_answer_even_with_the_socket_open_to_all()
    {
        Unlock();
        Assert.Equal((UnixFileMode)0b111_000_000, File.GetUnixFileMode(Path.GetDirectoryName(Sockets[0])!));
        Assert.Matches(@"Max core file size\s+0 ", File.ReadAllText($"/proc/{Agent}/limits"));
        Assert.DoesNotMatch(@"VmLck:\s+0 kB", File.ReadAllText($"/proc/{Agent}/status"));
        device.Tool("chmod", "-R", "777", Path.GetDirectoryName(device.Environment["XDG_RUNTIME_DIR"])!).Succeeds();
        string[] askForPublicKey =
        [
            "perl",
            "-MIO::Socket::UNIX",
            "-e",
            """$SIG{PIPE} = "IGNORE"; $s = IO::Socket::UNIX->new($ARGV[0]) or die; print $s "\0\0\4"; print <$s>""",
            Sockets[0],
        ];

        Assert.Contains("age1", device.Tool("env", askForPublicKey).Succeeds().Text);
        Assert.Empty(
            device
                .Tool("setpriv", ["--reuid=65534", "--regid=65534", "--clear-groups", .. askForPublicKey])
                .Succeeds()
                .Bytes
        );
    }

    [FactNeeding("tmux")]
    public void A_typed_PIN_starts_the_agent_unless_that_is_turned_off()
    {
        device.Environment.Remove("PIN");
        device.Configure("agent_minutes", 0);
        using var terminal = new Tmux(device);
        Assert.Equal(
            0,
            terminal
                .Start("foostore show a")
                .WaitForPrompt("PIN:")
                .Enter("typo")
                .WaitForPrompt("Wrong. PIN:")
                .Enter(Device.Pin)
                .WaitForExit()
        );
        device.Run("show", "a").Exits(4);

        device.Configure("agent_minutes", 1);
        Assert.Equal(0, terminal.Start("foostore show a").WaitForPrompt("PIN:").Enter(Device.Pin).WaitForExit());
        Assert.Equal("1", device.Show("a"));
        Assert.DoesNotContain(Device.Pin, terminal.Screen);
    }

    [Fact]
    public void No_child_inherits_the_PIN()
    {
        File.SetUnixFileMode(
            device.Home.Write("bin/git", $"#!/bin/sh\nenv >> ~/seen\nexec {Workspace.FindProgram("git")} \"$@\"\n"),
            (UnixFileMode)0b111_000_000
        );
        device.Environment["PATH"] = $"{device.Home["bin"]}:{device.Environment["PATH"]}";
        device.Environment["FOOSTORE_PIN"] = device.Environment["NEW_PIN"] = Device.Pin;
        device.Add("b", "2");
        Unlock();

        Assert.DoesNotContain(Device.Pin, File.ReadAllText(device.Home["seen"]));
        Assert.DoesNotContain(Device.Pin, device.Tool("cat", $"/proc/{Agent}/environ", $"/proc/{Agent}/cmdline").Text);
    }

    private void Unlock(string duration = "5m")
    {
        device.Run("unlock", "--for", duration).Succeeds();
        device.Environment.Remove("PIN");
    }

    private Socket Connect()
    {
        var socket = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        socket.Connect(new UnixDomainSocketEndPoint(Sockets[0]));
        return socket;
    }
}
