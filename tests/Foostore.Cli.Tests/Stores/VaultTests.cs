using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;

namespace Foostore.Cli.Tests.Stores;

public sealed class VaultTests : IDisposable
{
    private readonly Device device = new();

    public void Dispose() => device.Dispose();

    [Fact]
    public void The_first_write_makes_a_vault_and_says_what_to_back_up()
    {
        device.Environment["PIN"] = "1234";
        device.Pipe("pw\n", "add", "first").Exits(0, "PIN is weak", $"Back up {device.IdentityFile()}");

        Assert.Equal("{\"format\": 2}\n", File.ReadAllText(Path.Combine(device.Store, "vault.json")));
        Assert.Matches("^age1pq1[a-z0-9]+\n$", device.Run("key", "show").Succeeds().Text);
        Assert.Matches(
            "^foostore <foostore@localhost> foostore <foostore@localhost> .* \\+0000\n"
                + "Changing stuff, not telling what in commit history\n\n"
                + "Device: [A-Za-z0-9+/]{208}\nSeal: 1 [0-9a-f]{64}\n",
            device.Git("log", "-1", "--format=%an <%ae> %cn <%ce> %ci%n%B").Text
        );
        device.Run("init").Exits(2, "already a store");
        device.Run("key", "new").Exits(2, "already has");
    }

    [FactNeeding("age", "tmux")]
    public void The_recovery_steps_work_as_written_with_stock_age()
    {
        device.Run("init", "--key-type", "x25519").Succeeds();
        var file = Path.GetRelativePath(device.Store, device.AddAndLocate("web/größe", "line one\nline two"));
        var steps = File.ReadAllLines(Path.Combine(device.Store, "README.md"))
            .Where(line => line.StartsWith("    age ", StringComparison.Ordinal))
            .ToList();
        File.Copy(device.IdentityFile(), Path.Combine(device.Store, "identity.age"));
        using (var terminal = new Tmux(device))
        {
            Assert.Equal(
                0,
                terminal
                    .Start($"cd {device.Store}; {steps[0].Trim()}")
                    .WaitFor("passphrase")
                    .Enter(Device.Pin)
                    .WaitForExit()
            );
        }

        var results = steps[1..]
            .Select(step =>
                device
                    .Tool(
                        "sh",
                        "-c",
                        $"cd {device.Store}; {step.Replace("entries/ab/FILE.age", file, StringComparison.Ordinal)}"
                    )
                    .Succeeds()
                    .Text
            )
            .ToList();
        Assert.Equal("web/größe", (string)JsonNode.Parse(results[0])!["name"]!);
        Assert.Equal("line one\nline two", results[1]);
    }

    [Fact]
    public void Nothing_on_disk_tells_a_name_a_value_or_who_wrote_it()
    {
        string[] secrets =
        [
            "zebra-folder",
            "quokka-name",
            "walrus-renamed",
            "narwhal-key",
            "ocelot-value",
            "Identity Name",
            "identity@localhost",
        ];
        var gitconfig = device.Home.Write(".gitconfig", "[user]\nname = Identity Name\nemail = identity@localhost\n");
        device.Add("zebra-folder/quokka-name", "narwhal-key: ocelot-value");
        device.Run("mv", "zebra-folder/quokka-name", "walrus-renamed").Succeeds();
        device.Run("cp", "walrus-renamed", "quokka-name").Succeeds();
        device.Tool("git", "init", "--bare", "remote").Succeeds();
        device.Run("remote", "add", "r", "remote").Succeeds();
        device.Run("rm", "--force", "walrus").Succeeds();
        device.Run("sync").Succeeds();
        Assert.Equal(["quokka-name"], device.Names());

        var files = Directory
            .GetFiles(device.Home.Root, "*", SearchOption.AllDirectories)
            .Where(path => path != gitconfig);
        var everything =
            string.Concat(files.Select(path => path + Encoding.Latin1.GetString(File.ReadAllBytes(path))))
            + Encoding.Latin1.GetString(device.Git("cat-file", "--batch-all-objects", "--batch").Bytes);
        foreach (var secret in secrets.Append("zebra-folder/quokka-name").Append("narwhal-key: ocelot-value"))
        {
            var hash = SHA256.HashData(Encoding.UTF8.GetBytes(secret));
            Assert.All(new[] { secret, Convert.ToHexStringLower(hash)[2..30], Encoding.Latin1.GetString(hash) }, form =>
                Assert.DoesNotContain(form, everything, StringComparison.Ordinal)
            );
        }
    }

    [Fact]
    public void Equal_secrets_differ_and_lengths_do_not_show()
    {
        device.Run("init").Succeeds();
        var files = new[] { ("a", 8), ("b", 8), ("c", 80) }
            .Select(entry => File.ReadAllBytes(device.AddAndLocate(entry.Item1, new string('x', entry.Item2))))
            .ToList();

        Assert.NotEqual(files[0][^512..], files[1][^512..]);
        Assert.Single(files.Select(file => file.Length).Distinct());
    }

    [Fact]
    public void Names_and_PINs_are_found_however_their_letters_are_composed()
    {
        device.Environment["PIN"] = "un caf\u00e9 tr\u00e8s long";
        device.Add("caf\u00e9", "1");
        device.Environment["PIN"] = "un cafe\u0301 tre\u0300s long";

        Assert.Equal("1", device.Show("cafe\u0301"));
        Assert.Single(device.Run("search", "cafe\u0301").Succeeds().Lines);
        device.Pipe("2", "add", "./cafe\u0301").Exits(2, "already exists");
    }

    [Theory]
    [InlineData("classic")]
    [InlineData("vault")]
    public void The_users_git_settings_play_no_part(string format)
    {
        foreach (var hook in new[] { "pre-commit", "reference-transaction", "pre-push", "post-index-change" })
        {
            File.SetUnixFileMode(
                device.Home.Write(
                    $"hooks/{hook}",
                    "#!/bin/sh\ncase $PWD in *remote*) exit 0;; esac\ntouch ~/hook-ran; exit 1\n"
                ),
                (UnixFileMode)0b111_000_000
            );
        }

        device.Tool("git", "init", "--bare", "remote").Succeeds();
        device.Home.Write("ignored", "*\n");
        device.Home.Write(
            ".gitconfig",
            "[core]\nhooksPath = ~/hooks\nautocrlf = true\nexcludesFile = ~/ignored\n[commit]\ngpgsign = true\n[push]\n"
                + "gpgSign = true\n[user]\nuseConfigOnly = true\n"
        );
        device.Environment["GIT_DIR"] = device.Home["elsewhere"];
        device.Environment["GIT_INDEX_FILE"] = device.Home["elsewhere-index"];
        device.Run(format == "classic" ? ["init", "--classic"] : ["init"]).Succeeds();
        device.Add("a", "line\nline\n");
        device.Run("remote", "add", "r", "remote").Succeeds();
        device.Run("fullcommit").Succeeds();

        Assert.Empty(
            Directory
                .GetFileSystemEntries(device.Home.Root, "elsewhere*")
                .Concat(Directory.GetFiles(device.Home.Root, "hook-ran"))
        );
        Directory.Delete(device.Store, recursive: true);
        device.Run("clone", "remote").Succeeds();
        Assert.Equal("line\nline\n", device.Show("a"));
    }

    [Fact]
    public void A_plain_git_clone_and_pull_are_verified_and_work()
    {
        device.Add("a", "1");
        using var second = new Device();
        second.Home.Write(second.IdentityFile(), File.ReadAllBytes(device.IdentityFile()));
        second.Tool("git", "clone", "--config", "core.autocrlf=true", device.Store, second.Store).Succeeds();
        Assert.Equal("1", second.Show("a"));
        device.Add("a", "2");
        second.Git("pull", "--ff-only");

        Assert.Equal("2", second.Show("a"));
        second.Add("b", "3");
        second.Run("check").Succeeds();
    }

    [Fact]
    public void A_shallow_clone_is_not_called_damaged()
    {
        device.Add("a", "1");
        Directory.Move(device.Store, device.Home["whole"]);
        device.Tool("git", "clone", "--depth", "1", $"file://{device.Home["whole"]}", device.Store).Succeeds();

        Assert.Equal("1", device.Show("a"));
        device.Run("log").Exits(3, "--unshallow");
    }

    [Fact]
    public void The_PIN_can_be_changed_and_the_paper_key_outlives_it()
    {
        device.Add("a", "1");
        var paper = device.Run("key", "recovery").Succeeds().Text;
        device.Run("key", "pin").Exits(4, "NEW_PIN");
        device.Environment["NEW_PIN"] = "a newer and longer PIN";
        device.Run("key", "pin").Succeeds();
        device.Run("show", "a").Exits(4);
        device.Environment["PIN"] = "a newer and longer PIN";
        Assert.Equal("1", device.Show("a"));

        device.Environment["PIN"] = device.Environment["NEW_PIN"] = "after forgetting that one";
        var copiedByHand = string.Join(" \r\n", paper.ToLowerInvariant().Chunk(20).Select(group => new string(group)));
        device.Pipe(copiedByHand, "key", "restore").Exits(2, "--force");
        device.Pipe(paper[..^3], "key", "restore", "--force").Exits(2, "mistyped");
        device.Pipe(copiedByHand, "key", "restore", "--force").Succeeds();
        Assert.Equal("1", device.Show("a"));
        Assert.Single(Directory.GetFiles(Path.GetDirectoryName(device.IdentityFile())!, "identity.age.old-*"));
    }
}
