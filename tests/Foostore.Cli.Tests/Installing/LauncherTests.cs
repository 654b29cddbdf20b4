namespace Foostore.Cli.Tests.Installing;

/// <summary>The launcher's choices, with a stand-in for the SDK whose program prints how it was built.</summary>
public sealed class LauncherTests : IDisposable
{
    private const string Sdk = """
        case "$*" in *PublishAot=true*) kind=native ;; *) kind=portable ;; esac
        echo $kind >>"$HOME/attempts"
        while [ "$1" != --output ]; do shift; done
        touch "$2/left-by-$kind"
        case $BROKEN in *$kind*) echo "the $kind error"; exit 1 ;; esac
        printf '#!/bin/sh\necho %s "$@"\n' $kind >"$2/foostore"
        chmod +x "$2/foostore"
        """;

    private readonly TempFolder home = new();
    private readonly Dictionary<string, string> environment;

    public LauncherTests()
    {
        environment = Programs.CleanEnvironment(home.Root);
        environment["PATH"] = $"{home["bin"]}:{environment["PATH"]}";
        home.Write("checkout/src/a.cs", "");
        home.Write("checkout/Directory.Build.props", "");
        home.Write("checkout/foostore", File.ReadAllBytes(Path.Combine(Workspace.Root, "foostore")));
        AddProgram("dotnet", Sdk);
        AddProgram("clang", "");
    }

    private string[] Attempts => File.ReadAllLines(home["attempts"]);

    public void Dispose() => home.Dispose();

    [Fact]
    public void It_builds_native_code_once()
    {
        Assert.Equal("native ls\n", Launch().Succeeds().Text);
        Assert.Equal("native ls\n", Launch().Succeeds().Text);
        Assert.Equal(["native"], Attempts);
    }

    [Fact]
    public void It_falls_back_when_the_native_build_fails()
    {
        environment["BROKEN"] = "native";

        Assert.Equal("portable ls\n", Launch().Exits(0, "native build failed", "native-build.log").Text);

        Assert.Contains("the native error", File.ReadAllText(home["checkout/artifacts/native-build.log"]));
        Assert.False(File.Exists(home["checkout/artifacts/native/left-by-native"]));
        Launch().Succeeds();
        Assert.Equal(["native", "portable"], Attempts);
    }

    [Fact]
    public void It_fails_when_both_builds_do()
    {
        environment["BROKEN"] = "native portable";

        Launch().Exits(3, "the portable error", "The build failed");
    }

    [Fact]
    public void Termux_gets_the_portable_build_though_it_has_clang()
    {
        AddProgram("uname", "echo Android");

        Launch().Exits(0, "Android");

        Assert.Equal(["portable"], Attempts);
    }

    [Theory]
    [InlineData("git-credential")]
    [InlineData("docker-credential")]
    public void A_helper_link_to_it_keeps_its_name(string helper)
    {
        File.CreateSymbolicLink(home[$"bin/{helper}-foostore"], home["checkout/foostore"]);

        Assert.Equal($"native {helper} ls\n", Launch($"bin/{helper}-foostore").Succeeds().Text);
    }

    private Outcome Launch(string path = "checkout/foostore") =>
        Programs.Run(home.Root, environment, [], "sh", home[path], "ls");

    private void AddProgram(string name, string script)
    {
        var path = home.Write($"bin/{name}", $"#!/bin/sh\n{script}\n");
        File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserExecute);
    }
}
