using Foostore.Stores.Sharing;

namespace Foostore.Tests.Sharing;

public sealed class FolderNameTests
{
    [Theory]
    [InlineData("")]
    [InlineData("/")]
    [InlineData(".")]
    [InlineData("../x")]
    [InlineData("/x")]
    [InlineData("ssh")]
    [InlineData("./SSH/team/")]
    [InlineData("keyring/login")]
    [InlineData("git")]
    [InlineData("docker")]
    [InlineData(".foostore/folders")]
    public void A_bad_name_and_a_folder_that_is_acted_on_unasked_are_refused(string typed) =>
        Assert.Equal(Failure.Refused, Assert.Throws<FoostoreException>(() => FolderName.Parse(typed)).Failure);

    [Theory]
    [InlineData("./work//ops/", "work/ops/")]
    [InlineData("github", "github/")]
    [InlineData("cafe\u0301", "caf\u00e9/")]
    public void A_name_is_tidied(string typed, string folder) => Assert.Equal(folder, FolderName.Parse(typed));
}
