using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;

namespace Foostore.Cli.Tests;

/// <summary>One user's machine: an empty home folder in which the real program runs.</summary>
internal sealed class Device : IDisposable
{
    public const string Pin = "correct horse 1234";

    private readonly TempFolder machine = new();

    /// <summary>A machine with no store, and a cheap PIN derivation so that tests stay quick.</summary>
    public Device()
    {
        Environment = Programs.CleanEnvironment(Home.Root);
        Environment["PIN"] = Pin;
        Environment["TMPDIR"] = Directory.CreateDirectory(machine["tmp"]).FullName;
        Environment["XDG_RUNTIME_DIR"] = Directory
            .CreateDirectory(machine["run"], UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute)
            .FullName;
        Environment["PATH"] = $"{Path.GetDirectoryName(Binary)}:{Environment["PATH"]}";
        Environment["DOTNET_EnableDiagnostics"] = "0";
        Configure("kdf_work_factor", 10);
    }

    /// <summary>The launcher's build, brought up to date, unless FOOSTORE_TEST_BINARY names another.</summary>
    public static string Binary { get; } =
        System.Environment.GetEnvironmentVariable("FOOSTORE_TEST_BINARY") is { Length: > 0 } chosen
            ? Path.GetFullPath(chosen, Workspace.Root)
            : BuildWithLauncher();

    public static TheoryData<string> Formats => ["classic", "vault"];

    public TempFolder Home { get; } = new();

    public Dictionary<string, string> Environment { get; }

    public string Store => Home["git/foostoredb"];

    public string ConfigFile => Home[".config/foostore.json"];

    /// <summary>A machine with an empty store of the format "classic" or "vault".</summary>
    public static Device With(string format)
    {
        var device = new Device();
        device.Run(format == "classic" ? ["init", "--classic"] : ["init"]).Succeeds();
        return device;
    }

    public void Configure(string key, JsonNode? value)
    {
        var settings = File.Exists(ConfigFile) ? JsonNode.Parse(File.ReadAllText(ConfigFile))! : new JsonObject();
        settings[key] = value;
        Home.Write(ConfigFile, settings.ToJsonString());
    }

    public Outcome Run(params string[] arguments) => Pipe([], arguments);

    public Outcome Pipe(string input, params string[] arguments) => Pipe(Encoding.UTF8.GetBytes(input), arguments);

    public Outcome Pipe(byte[] input, params string[] arguments) =>
        Programs.Run(Home.Root, Environment, input, Binary, arguments);

    public Process Start(params string[] arguments) => Programs.Start(Home.Root, Environment, Binary, arguments);

    /// <summary>Runs another program in this home folder, with <c>foostore</c> on its PATH.</summary>
    public Outcome Tool(string program, params string[] arguments) =>
        Programs.Run(Home.Root, Environment, [], program, arguments);

    /// <summary>Runs plain git in the store, as someone with no key could.</summary>
    public Outcome Git(params string[] arguments) =>
        Tool("git", ["-C", Store, "-c", "user.name=someone", "-c", "user.email=someone@localhost", .. arguments])
            .Succeeds();

    public void Add(string name, string content) => Pipe(content, "add", "--raw", "--force", "--", name).Succeeds();

    public string Show(string name) => Run("show", "--", name).Succeeds().Text;

    public string[] Names() =>
        [.. Run("ls").Succeeds().Lines.Select(line => line[..line.LastIndexOf("; ", StringComparison.Ordinal)])];

    public void Dispose()
    {
        // An agent ends when its socket goes, so removing the folders leaves no process behind.
        Home.Dispose();
        machine.Dispose();
    }

    private static string BuildWithLauncher()
    {
        using var launcher = Process.Start(
            new ProcessStartInfo(Path.Combine(Workspace.Root, "foostore"), "version")
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        var messages = launcher.StandardError.ReadToEnd();
        launcher.WaitForExit();
        return launcher.ExitCode == 0
            ? Path.Combine(Workspace.Root, "artifacts/native/foostore")
            : throw new InvalidOperationException(messages);
    }
}
