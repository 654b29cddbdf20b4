using Foostore.Services.Credentials;

namespace Foostore.Cli.Tests.Fields;

public sealed class GitCredentialTests
{
    private const string Site = "protocol=https\nhost=a.example.com\n";

    [Theory]
    [MemberData(nameof(Device.Formats), MemberType = typeof(Device))]
    public void Git_clones_with_a_password_from_the_helper_started_by_its_link(string format)
    {
        using var host = new GitHost();
        using var device = Device.With(format);
        File.CreateSymbolicLink(device.Home["git-credential-foostore"], Device.Binary);
        device.Environment["PATH"] += $":{device.Home.Root}";
        device.Tool("git", "config", "--global", "credential.helper", "foostore").Succeeds();
        device.Tool("git", "clone", host.Url, "copy").Exits(128, "could not read Username");

        device.Add("work", $"password: {GitHost.Password}\nusername: alice\nurl: http://{host.Host}\n");

        device.Tool("git", "clone", host.Url, "copy").Succeeds();
        Assert.Equal(["work"], device.Names());
    }

    [Theory]
    [MemberData(nameof(Device.Formats), MemberType = typeof(Device))]
    public void The_stores_own_remote_gets_its_password_from_the_store(string format)
    {
        using var host = new GitHost();
        using var device = Device.With(format);
        device.Tool("git", "config", "--global", "credential.helper", "!foostore git-credential").Succeeds();
        device
            .Pipe(
                $"protocol=http\nhost={host.Host}\nusername=alice\npassword={GitHost.Password}\n",
                "git-credential",
                "store"
            )
            .Succeeds();
        device.Run("remote", "add", "origin", host.Url).Succeeds();

        device.Run("fullcommit").Succeeds();
        device.Add("more", "x");
        device.Run("commit").Succeeds();
        device.Run("sync").Succeeds();

        Assert.Equal(device.Git("rev-parse", "HEAD").Text, host.Git("rev-parse", "--branches").Text);
    }

    [Fact]
    public void A_hundred_identical_stores_add_one_commit()
    {
        using var device = Device.With("vault");
        var before = device.Git("rev-list", "HEAD").Lines.Length;

        device.Home.Write("request", Site + "username=alice\npassword=pw\n\n");
        device.Tool("sh", "-c", "seq 100 | xargs -P 4 -I _ sh -c 'foostore git-credential store < request'").Succeeds();

        Assert.Equal(before + 1, device.Git("rev-list", "HEAD").Lines.Length);
        Assert.Equal(
            "password: pw\nusername: alice\nurl: https://a.example.com/\n",
            device.Show("git/a.example.com/alice")
        );
    }

    [Theory]
    [MemberData(nameof(Device.Formats), MemberType = typeof(Device))]
    public void The_helpers_own_entry_comes_first_and_is_the_only_one_it_erases(string format)
    {
        using var device = Device.With(format);
        device.Add("a.example.com", "alice:web");
        device.Pipe(Site + "username=alice\npassword=token\n", "git-credential", "store").Succeeds();
        Assert.Equal("username=alice\npassword=token\n", device.Pipe(Site, "git-credential", "get").Succeeds().Text);
        Assert.Empty(device.Pipe("protocol=http\nhost=a.example.com\n", "git-credential", "get").Succeeds().Text);

        device.Pipe(Site + "username=alice\npassword=other\n", "git-credential", "erase").Succeeds();
        Assert.Equal(2, device.Names().Length);
        device.Pipe(Site + "username=alice\npassword=token\n", "git-credential", "erase").Succeeds();
        device
            .Pipe(Site + "username=alice\npassword=web\n", "git-credential", "erase")
            .Exits(0, "'a.example.com', which is left as it is");

        Assert.Equal(["a.example.com"], device.Names());
    }

    [Fact]
    public void An_unknown_operation_is_ignored_and_an_endless_request_refused()
    {
        using var device = new Device();

        Assert.Empty(device.Run("git-credential", "capability").Succeeds().Text);
        device.Pipe(new string('x', HelperEntries.RequestLimit + 1), "git-credential", "get").Exits(2, "limit");
    }
}
