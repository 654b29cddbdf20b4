using System.Security.Cryptography;
using System.Text.Json.Nodes;
using Foostore.Exchange;
using Foostore.Exchange.Importing;
using Foostore.Exchange.Sia;
using Foostore.Exchange.Sources;

namespace Foostore.Tests.Exchange;

public sealed class SiaTests : IDisposable
{
    private const string Tuned = "fake-pässwörd-秘密";

    private readonly TempFolder folder = new();

    [FactNeeding("samples")]
    public void Every_sample_safe_gives_its_closed_files_and_names_its_open_ones()
    {
        var safes = JsonNode.Parse(File.ReadAllText(Workspace.Sample("sia", "expected.json")))!["safes"]!.AsArray();
        Assert.Equal(7, safes.Count);
        Assert.All(safes, safe =>
        {
            var files = safe!["files"]!.AsArray().ToLookup(file => (string)file!["state"]!);
            var expected = files["closed"]
                .Select(file => ($"~{((string)file!["clear_path"]!)["/home/user".Length..]}", (string)file["sha256"]!));
            foreach (var (path, name) in new[] { ((string)safe["safe_dir"]!, null), ("home", (string?)safe["name"]) })
            {
                using var source = new ImportSource(Workspace.Sample("sia", path), () => (string)safe["password"]!)
                {
                    Name = name,
                };
                Assert.Equal(
                    expected,
                    ForeignFormats
                        .Choose(source, null)
                        .Read(source)
                        .Select(record => (record.Info.Origin!.Path, Sha256(record)))
                );
                Assert.Equal(
                    files["open"].Select(file => (string)file!["clear_path"]!),
                    source.Omissions.Select(omission => omission.Name)
                );
            }
        });
    }

    [TheoryNeeding("samples")]
    [InlineData(".sia_safes/tuned", null, "wrong", 4, "does not open")]
    [InlineData(".sia_safes", null, Tuned, 2, "'tuned'. Pick one with --name")]
    [InlineData(".sia_config", "other", Tuned, 2, "no Sia safe named 'other'")]
    public void A_wrong_password_or_name_says_so(string path, string? name, string password, int failure, string words)
    {
        var error = Assert.Throws<FoostoreException>(() => Read(Workspace.Sample("sia", "home", path), password, name));
        Assert.Equal((Failure)failure, error.Failure);
        Assert.Contains(words, error.Message, StringComparison.Ordinal);
    }

    [FactNeeding("samples")]
    public void A_safe_copied_without_its_configuration_opens_with_the_defaults()
    {
        var records = Read(
            folder.CopyIn(Workspace.Sample("sia", "home", ".sia_safes", "default"), "copy"),
            "fake-sia-password"
        );
        Assert.Equal(["safe", "~", "docs", "notes.txt"], records[0].Path);
        Assert.Equal(2026, records[0].Info.Origin!.FileTime.Year);

        var tuned = folder.CopyIn(Workspace.Sample("sia", "home", ".sia_safes", "tuned"), "tuned");
        Assert.Contains(
            "digest_iterations",
            Assert.Throws<FoostoreException>(() => Read(tuned, Tuned)).Message,
            StringComparison.Ordinal
        );
        folder.Write(".sia_config", ":safe tuned:\n  :digest_iterations: 1234\n");
        Assert.Equal(2, Read(tuned, Tuned).Count);
        folder.Write(".sia_config", ":safe tuned:\n  :digest_iterations: 99999999999\n");
        Assert.Contains(
            "past the limit",
            Assert.Throws<FoostoreException>(() => Read(tuned, Tuned)).Message,
            StringComparison.Ordinal
        );
    }

    [FactNeeding("samples")]
    public void A_cut_file_stops_the_import_and_a_missing_one_is_left_out()
    {
        var safe = Path.Combine(folder.CopyIn(Workspace.Sample("sia", "home"), "home"), ".sia_safes", "tuned");
        var file = Directory.GetFiles(safe, "Rge*").Single();
        File.WriteAllBytes(file, File.ReadAllBytes(file)[..^16]);
        Assert.Equal(Failure.Damaged, Assert.Throws<FoostoreException>(() => Read(safe, Tuned)).Failure);

        File.Delete(file);
        using var source = new ImportSource(safe, () => Tuned);
        Assert.Single(new SiaFormat().Read(source));
        Assert.Equal("/home/user/tuned/a.txt", Assert.Single(source.Omissions).Name);
    }

    [Fact]
    public void Yaml_aliases_cost_nothing_and_nesting_is_limited()
    {
        var doubling = string.Concat(
            Enumerable.Range(1, 200).Select(n => $"k{n}: &a{n} {{ ? *a{n - 1} : *a{n - 1} }}\n")
        );
        Assert.Equal("x", RubyYaml.Parse($"k0: &a0 x\n{doubling}", "It")["k1"]!["x"]!.Text);
        Assert.Equal(
            Failure.Refused,
            Assert
                .Throws<FoostoreException>(() =>
                    RubyYaml.Parse(string.Concat(Enumerable.Repeat("{a: ", 100_000)), "It")
                )
                .Failure
        );
        Assert.Equal(
            Failure.Damaged,
            Assert.Throws<FoostoreException>(() => RubyYaml.Parse("a: &x {b: *x}", "It")).Failure
        );
    }

    public void Dispose() => folder.Dispose();

    private static List<ForeignRecord> Read(string path, string password, string? name = null)
    {
        using var source = new ImportSource(path, () => password) { Name = name };
        return [.. ForeignFormats.Choose(source, null).Read(source)];
    }

    private static string Sha256(ForeignRecord record)
    {
        using var content = record.Open();
        return Convert.ToHexStringLower(SHA256.HashData(content));
    }
}
