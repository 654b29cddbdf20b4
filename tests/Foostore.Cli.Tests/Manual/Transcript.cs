using System.Text.RegularExpressions;

namespace Foostore.Cli.Tests.Manual;

/// <summary>
/// Plays the <c>console</c> blocks of a page. The word before <c>$</c> names the device, and <c>...</c> stands for any
/// text. Ids, fingerprints and times may differ.
/// </summary>
internal sealed partial class Transcript : IDisposable
{
    private readonly Dictionary<string, Device> devices = [];
    private readonly TempFolder stick = new();
    private string printed = "";

    public Device this[string name] =>
        devices.TryGetValue(name, out var device) ? device : devices[name] = new Device();

    /// <summary>Gives the number of commands run.</summary>
    public int Play(string page)
    {
        var steps = ConsoleBlock()
            .Matches(File.ReadAllText(Path.Combine(Workspace.Root, page)))
            .SelectMany(block => Step().Matches(block.Groups[1].Value))
            .ToList();
        foreach (var step in steps)
        {
            var device = this[step.Groups["device"].Value];

            // A reader copies the fingerprint from the screen, and types the paper key at the prompt.
            var command = Fingerprint()
                .Replace(step.Groups["command"].Value, _ => Fingerprint().Matches(printed)[^1].Value)
                .Replace("/media/stick", stick.Root, StringComparison.Ordinal);
            var typed = command.EndsWith("key restore", StringComparison.Ordinal)
                ? $"echo {PaperKey().Match(printed).Value} | "
                : "";
            var output = device
                .Tool("bash", "-c", $"exec 2>&1; {typed}{command}")
                .Text.Replace(device.Home.Root, "~", StringComparison.Ordinal);
            printed += output;

            var pattern = string.Join(
                ".*",
                Steady(step.Groups["output"].Value)
                    .Replace("...\n", "\0", StringComparison.Ordinal)
                    .Split('\0')
                    .Select(Regex.Escape)
            );
            Assert.True(
                Regex.IsMatch(Steady(output), $@"\A{pattern}\z", RegexOptions.Singleline)
                    && !output.Contains("FATAL", StringComparison.Ordinal),
                $"$ {command}\n{output}"
            );
        }

        return steps.Count;
    }

    public void Dispose()
    {
        devices.Values.ToList().ForEach(device => device.Dispose());
        stick.Dispose();
    }

    private static string Steady(string text) => Varying().Replace(text, "#");

    [GeneratedRegex(@"^```console\n(.*?)^```", RegexOptions.Singleline | RegexOptions.Multiline)]
    private static partial Regex ConsoleBlock();

    [GeneratedRegex(@"^(?<device>\w*)\$ (?<command>.*)\n(?<output>(?:(?!\w*\$ ).*\n)*)", RegexOptions.Multiline)]
    private static partial Regex Step();

    [GeneratedRegex("([0-9a-f]{4}-){7}[0-9a-f]{4}")]
    private static partial Regex Fingerprint();

    [GeneratedRegex(@"AGE-SECRET-KEY-\S+")]
    private static partial Regex PaperKey();

    [GeneratedRegex(@"([0-9a-f]{4}-){7}[0-9a-f]{4}|\b[0-9a-f]{8,10}\b|\d{4}-\d\d-\d\d \d\d:\d\d")]
    private static partial Regex Varying();
}
