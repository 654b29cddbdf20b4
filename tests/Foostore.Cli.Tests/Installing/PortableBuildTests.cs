using System.Text;
using Foostore.Cli.Tests.Browser;

namespace Foostore.Cli.Tests.Installing;

/// <summary>The build that needs the .NET runtime. A copy of it lies beside these tests.</summary>
public sealed class PortableBuildTests : IDisposable
{
    public static readonly string Program = Path.Combine(AppContext.BaseDirectory, "foostore");

    private readonly Device device = new();

    public void Dispose() => device.Dispose();

    [Fact]
    public void The_links_for_git_and_Docker_keep_their_names()
    {
        const string Site = "protocol=https\nhost=code.example\n";
        var git = Link("git-credential-foostore");
        var docker = Link("docker-credential-foostore");
        device.Run("init").Succeeds();

        Run(git, Site + "username=u\npassword=for git\n", "store");
        Run(docker, """{"ServerURL":"r.example","Username":"u","Secret":"for Docker"}""", "store");

        Assert.Contains("password=for git", Run(git, Site, "get").Lines);
        Assert.Contains("\"for Docker\"", Run(docker, "r.example", "get").Text);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_browser_reaches_it(bool isStartedByDotnet)
    {
        string[] start = isStartedByDotnet ? ["dotnet", Program + ".dll"] : [Link("foostore")];

        Run(start[0], "", [.. start[1..], "browser", "install", "firefox"]);

        Assert.Contains(Program, File.ReadAllText(device.Home[".local/share/foostore/browser/host-for-firefox"]));
        using var extension = new StandInExtension(device);
        var reply = extension.Exchange(extension.Seal("get-databasehash", triggersUnlock: true));
        Assert.Contains("no store yet", (string?)reply["error"]);
    }

    private string Link(string name) => File.CreateSymbolicLink(device.Home[name], Program).FullName;

    private Outcome Run(string program, string input, params string[] arguments) =>
        Programs
            .Run(device.Home.Root, device.Environment, Encoding.UTF8.GetBytes(input), program, arguments)
            .Succeeds();
}
