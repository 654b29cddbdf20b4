using Foostore.Exchange;
using Foostore.Exchange.Sia;
using Foostore.Safes;
using Foostore.Text;
using static Foostore.Fuzz.Checks;
using static Foostore.Fuzz.Inputs;

namespace Foostore.Fuzz.Targets;

/// <summary>The parts are a configuration and a decrypted index. No path in them is looked up.</summary>
internal sealed class SiaTarget : ITarget
{
    private const string Config = """
        ---
        :sia:
          :digest_iterations: 200000
          :index_name: ".sia_index"
        ":safe papers":
          :root_dir: &1 !ruby/object:Pathname
            path: "/home/u/.sia_safes"
          :salt_name: 'salt'
        ? ":safe other"
        : {":root_dir": *1}
        """;

    private const string Index = """
        ---
        :files:
          ? !ruby/object:Pathname
            path: "/home/u/caf\u00E9.txt"
          : :secure_file: &a /home/u/.sia_safes/papers/x
            :last_closed: 2018-01-02 03:04:05.000000000 +01:00
            :safe: true
          ? !binary |-
            L3Jvb3QvYQ==
          : :secure_file: *a
        """;

    public string Name => "sia";

    public IEnumerable<byte[]> Seeds() =>
        [
            Join(Config, Index),
            Join("", Index),
            Join(Config, "---\n:files: {}\n"),
            Join("", ":files:\n  C:/Users/u/a:\n    :secure_file: >\n      b\n"),
        ];

    public bool Run(byte[] input)
    {
        var config = new SiaConfig("/home/now", Parse(Part(input, 0)));
        foreach (var safe in config.SafeNames.Select(name => new SiaSafe(name, "/safe", config)))
        {
            UnlessRefused(() =>
                $"{safe.IndexFile} {safe.SaltFile} {config.Relocate(config.RecordedFolder(safe.Name) ?? "")} "
                + $"{safe.Iterations}"
            );
        }

        var paths = (Parse(Part(input, 1))?[":files"]?.Pairs ?? [])
            .SelectMany(pair => new[] { pair.Key.Path, pair.Value[":secure_file"]?.Path })
            .OfType<string>();
        var records = paths.Select(path => new ForeignRecord(SafePaths.EntryPath(config.FollowHome(path)), [])
        {
            Info = new() { Origin = new(config.Relocate(path), 0, default) },
        });
        return UnlessRefused(() => Imports.Plan(records)) is { } items
            && config.Root is not null
            && (items.Count > 0 || config.SafeNames.Any());
    }

    private static RubyYaml? Parse(byte[] bytes) =>
        SavedText.TryDecode(bytes) is { } text ? UnlessRefused(() => RubyYaml.Parse(text, "The file")) : null;
}
