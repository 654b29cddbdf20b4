using Foostore.Cli.Desktop;

namespace Foostore.Cli.Tests.Desktop;

public sealed class ShredderTests
{
    [TheoryNeeding("shred", "mkfifo")]
    [InlineData("shred")]
    [InlineData("")]
    public void Files_are_overwritten_and_removed_but_nothing_behind_a_link(string programs)
    {
        using var home = new TempFolder();
        var secret = home.Write("out/deep/-f secret", "the plaintext of a secret");
        var kept = home.Write("outside/kept", "kept");
        File.CreateSymbolicLink(home["out/to-file"], kept);
        File.CreateSymbolicLink(home["out/to-folder"], home["outside"]);
        File.CreateSymbolicLink(home["out/dangling"], home["nowhere"]);
        Programs.Run(home.Root, "ln", kept, "out/hard").Succeeds();
        Programs.Run(home.Root, "mkfifo", "out/pipe").Succeeds();
        using var stillOpen = new StreamReader(
            new FileStream(secret, FileMode.Open, FileAccess.Read, FileShare.ReadWrite)
        );
        File.SetUnixFileMode(secret, UnixFileMode.UserRead);

        Assert.Equal(6, Shredder.ShredAll([home["out"], home["missing"]], Fakes.Platform("Linux", programs)));

        Assert.False(Path.Exists(home["out"]));
        Assert.DoesNotContain("plaintext", stillOpen.ReadToEnd());
        Assert.Equal("kept", File.ReadAllText(kept));
    }
}
