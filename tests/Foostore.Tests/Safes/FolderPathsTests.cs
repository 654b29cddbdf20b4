using Foostore.Safes;

namespace Foostore.Tests.Safes;

public sealed class FolderPathsTests : IDisposable
{
    private readonly TempFolder home = new();

    private FolderPaths Paths => new(new SafeFolder(home["box"]), new SafePaths(home.Root, [home["box/store"]]));

    [Theory]
    [InlineData("")]
    [InlineData("../a")]
    [InlineData("sub/../../a")]
    [InlineData("/etc/passwd")]
    [InlineData("a\0b")]
    [InlineData(".git/hooks/pre-commit")]
    [InlineData("sub/.G\u200Cit./config")]
    [InlineData(".foostore-safe/identity.age")]
    [InlineData("sub/.FOOSTORE-SAFE/kind")]
    [InlineData("store/vault.json")]
    public void A_recorded_path_leads_nowhere_but_to_an_ordinary_place_in_the_safe(string recorded) =>
        Assert.Null(Paths.Resolve(recorded));

    [Theory]
    [InlineData("~/a")]
    [InlineData(".gitignore")]
    [InlineData(".foostore-safes/a\nb")]
    public void An_odd_name_is_only_a_name(string recorded)
    {
        Assert.Equal(home[$"box/{recorded}"], Paths.Resolve(recorded));
        Assert.Equal(recorded, Paths.Record(home[$"box/{recorded}"]));
    }

    public void Dispose() => home.Dispose();
}
