using Foostore.Git;
using Foostore.Stores.Revisions;

namespace Foostore.Cli.Tests.Syncing;

/// <summary>What lets <c>status</c> do without git gives the answers that git gives.</summary>
public sealed class QuickStatusTests
{
    [Theory]
    [InlineData("cp -p a/b/file ../old; printf y > a/b/file; touch -r ../old a/b/file")]
    [InlineData("rm a/b/file")]
    [InlineData("rm -r a")]
    [InlineData("mv a ../a; ln -s ../a a")]
    [InlineData("mv a/b/file ../file; ln -s ../../../file a/b/file")]
    [InlineData("mkdir -p a/c/d; touch a/c/d/stray")]
    [InlineData("chmod +x a/b/file")]
    [InlineData("touch a/b/.stray")]
    [InlineData("touch stray")]
    [InlineData("git rm -q --cached a/b/file")]
    [InlineData("git update-index --chmod=+x a/b/file")]
    [InlineData("git update-ref -d HEAD")]
    public void The_note_of_a_clean_tree_holds_until_anything_changes(string change)
    {
        using var device = new Device();
        device.Home.Write(Path.Combine(device.Store, "a/b/file"), "x");
        device.Git("init");
        device.Git("add", ".");
        device.Git("commit", "-m", "first");
        using var repository = Repository.TryOpen(device.Store)!;
        Programs.WaitUntil(() => LocalChange.OfFiles(repository).Count == 0 && IsProvedClean(repository), "the note");

        device.Tool("sh", "-c", $"cd {device.Store} && {change}").Succeeds();
        Thread.Sleep(60);

        Assert.False(IsProvedClean(repository));
    }

    [Fact]
    public void The_note_outlasts_writes_and_still_sees_damage_beside_them()
    {
        using var device = Device.With("vault");
        device.Add("old", "x");
        device.Run("status").Succeeds();
        using var repository = Repository.TryOpen(device.Store)!;

        device.Pipe("add one\n1\nadd two\n2\nrm old\ny\n", "shell").Succeeds();
        Assert.True(IsProvedClean(repository));

        var file = Directory.GetFiles(Path.Combine(device.Store, "entries"), "*", SearchOption.AllDirectories)[0];
        File.AppendAllText(file, "x");
        device.Run("status").Exits(5);
    }

    [Theory]
    [InlineData("[remote \"a.b\"]\n\turl = /x y\n\tURL=/second\n[core]\nbare\n[remote \"C\"]\nurl=h:p=1\n", true)]
    [InlineData("[remote \"a\"]\nurl = \"/x\" # comment\n", false)]
    [InlineData("[remote \"a\"] url = /x\n", false)]
    [InlineData("[Remote \"a\"]\nurl = /x\n", false)]
    [InlineData("[remote.a]\nurl = /x\n", false)]
    [InlineData("[remote \"a\"]\r\nurl = /x\\\r\ny\r\n", false)]
    [InlineData("[include]\npath = other\n", false)]
    public void The_remotes_are_those_that_git_reads(string settings, bool isPlain)
    {
        using var device = new Device();
        device.Tool("git", "init", device.Store).Succeeds();
        File.AppendAllText(Path.Combine(device.Store, ".git/config"), settings);
        File.WriteAllText(Path.Combine(device.Store, ".git/other"), "[remote \"z\"]\nurl = /z\n");
        using var repository = Repository.TryOpen(device.Store)!;
        var expected = device
            .Git("remote")
            .Lines.Select(name => (name, device.Git("remote", "get-url", name).Lines[0]));

        Assert.Equal(isPlain, PlainConfig.TryReadRemotes(repository, out _));
        Assert.Equal(expected.Order(), new Remotes(repository).List().Order());
    }

    private static bool IsProvedClean(Repository repository) => new CleanNote(repository).ProvesClean(mayWrite: false);
}
