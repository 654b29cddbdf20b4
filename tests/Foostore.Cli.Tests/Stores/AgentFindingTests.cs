using System.Net.Sockets;

namespace Foostore.Cli.Tests.Stores;

public sealed class AgentFindingTests : IDisposable
{
    private readonly Device device = new();
    private readonly TempFolder elsewhere = new();
    private readonly string runtime;

    public AgentFindingTests()
    {
        runtime = device.Environment["XDG_RUNTIME_DIR"];
        device.Add("a", "1");
        device.Run("unlock").Succeeds();
        device.Environment.Remove("PIN");
    }

    private string[] Agents => device.Tool("pgrep", "-f", $"__agent ({runtime}|{elsewhere.Root})/").Lines;

    public void Dispose()
    {
        device.Dispose();
        elsewhere.Dispose();
    }

    [Theory]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(true, true)]
    public void A_job_with_other_folders_or_a_linked_home_uses_the_agent_and_ends_it(bool isCron, bool isLinked)
    {
        if (isCron)
        {
            device.Environment.Remove("XDG_RUNTIME_DIR");
            device.Environment["TMPDIR"] = elsewhere.Root;
        }

        if (isLinked)
        {
            device.Environment["HOME"] = File.CreateSymbolicLink(elsewhere["home"], device.Home.Root).FullName;
        }

        Assert.Equal("1", device.Show("a"));
        device.Run("lock").Exits(0, "Locked.");
        Assert.Empty(Agents);
        Assert.Empty(Directory.GetFiles(device.Home[".config/foostore/.agents"]));
    }

    [Fact]
    public void Unlocking_in_another_session_replaces_the_agent()
    {
        device.Environment["XDG_RUNTIME_DIR"] = elsewhere.Root;
        device.Environment["PIN"] = Device.Pin;
        var first = Assert.Single(Agents);

        device.Run("unlock").Succeeds();

        Assert.NotEqual(first, Assert.Single(Agents));
    }

    [Fact]
    public void Lock_ends_an_agent_that_hangs()
    {
        device.Tool("kill", "-STOP", Assert.Single(Agents)).Succeeds();

        device.Run("lock").Exits(0, "Locked.");

        Assert.Empty(Agents);
    }

    [Fact]
    public void Lock_fails_while_another_process_holds_the_socket_and_does_not_answer()
    {
        var path = Assert.Single(Directory.GetFiles(runtime, "agent-*", SearchOption.AllDirectories));
        device.Run("lock").Succeeds();
        using var silent = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        silent.Bind(new UnixDomainSocketEndPoint(path));
        silent.Listen();

        device.Run("lock").Exits(3, "not locked");
    }
}
