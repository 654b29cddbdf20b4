using System.Security.Cryptography;
using System.Text.Json.Nodes;

namespace Foostore.Cli.Tests.Stores;

/// <summary>A store that one of the original programs wrote, with what it is known to hold.</summary>
internal sealed class ClassicSample(string name)
{
    private readonly JsonNode expected = JsonNode.Parse(
        File.ReadAllText(Workspace.Sample("classic", name, "expected.json"))
    )!;

    public static TheoryData<string> Names => ["go", "ruby", "ruby-aes128"];

    public Dictionary<string, string> Sha256ByName =>
        expected["sha256"]!.AsObject().ToDictionary(entry => entry.Key, entry => (string)entry.Value!);

    public static string Sha256(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    public string Recorded(string file) => File.ReadAllText(Workspace.Sample("classic", name, file));

    /// <summary>
    /// A device with the sample's key, PIN and settings, and its entries unless <paramref name="empty"/>.
    /// </summary>
    public Device Install(bool empty = false)
    {
        var device = new Device();
        device.Environment["PIN"] = (string)expected["pin"]!;
        device.Home.Write(".foostore.key", File.ReadAllBytes(Workspace.Sample("classic", name, "key")));
        foreach (var (key, value) in expected["config"]!.AsObject())
        {
            device.Configure(key, value!.DeepClone());
        }

        _ = empty
            ? Directory.CreateDirectory(device.Store).FullName
            : device.Home.CopyIn(Workspace.Sample("classic", name, "store"), device.Store);
        device.Git("init", "--quiet");
        return device;
    }
}
