namespace Foostore.Cli.Tests.Stores;

/// <summary>Installs tests/interop/age-plugin-toy.cjs on a device, and plugs its tokens in and out.</summary>
internal sealed class ToyToken
{
    private readonly Device device;

    public ToyToken(Device device)
    {
        this.device = device;
        Directory.CreateDirectory(device.Home["token"]);
        Directory.CreateDirectory(device.Home["plugins"]);
        File.CreateSymbolicLink(Program, Path.Combine(Workspace.Root, "tests/interop/age-plugin-toy.cjs"));
        device.Environment["PATH"] += $":{device.Home["plugins"]}";
        IdentityFile = Generate("first");
    }

    public string Program => device.Home["plugins/age-plugin-toy"];

    public string IdentityFile { get; }

    public string PluginRecipient => Word("age1toy1");

    public string TagRecipient => Word("age1tag1");

    /// <summary>How many conversations it has had.</summary>
    public int Starts =>
        File.Exists(device.Home["token/starts"]) ? File.ReadAllLines(device.Home["token/starts"]).Length : 0;

    public string Generate(string slot) =>
        device.Home.Write($"{slot}.txt", device.Tool("age-plugin-toy", slot).Succeeds().Text);

    public void Behave(string mode) => device.Home.Write("token/mode", mode);

    public void AskFor(string pin) => device.Home.Write("token/pin", pin);

    public void Unplug(string slot = "first") => File.Move(device.Home[$"token/{slot}.key"], device.Home[slot]);

    public void PlugIn(string slot = "first") => File.Move(device.Home[slot], device.Home[$"token/{slot}.key"]);

    private string Word(string start) =>
        File.ReadAllText(IdentityFile)
            .Split(' ', '\n')
            .Single(word => word.StartsWith(start, StringComparison.Ordinal));
}
