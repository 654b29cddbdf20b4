using Foostore.Git.Objects;
using Foostore.Stores;
using Foostore.Stores.Vault;

namespace Foostore.Tests.Stores;

public sealed class LaterFormatTests
{
    [Fact]
    public void A_later_format_under_a_valid_seal_is_refused_and_not_reset()
    {
        using var stores = new TestStores("vault");
        var writer = (VaultStore)stores.Create("a");
        using (var transaction = writer.Begin())
        {
            var head = writer.Current;
            var marker = transaction.AddFile("""{"format": 3}"""u8.ToArray());
            var files = new Dictionary<string, TreeItem?> { [StoreFormats.VaultMarker] = marker };
            writer.Commit(transaction, transaction.AddTree(head.Commit.Tree, files), head.Keyring, [head.Commit]);
        }

        var reader = stores.Open("a");
        foreach (var error in new[] { Record.Exception(reader.List), Record.Exception(reader.Reset) })
        {
            Assert.Equal(Failure.Failed, Assert.IsType<FoostoreException>(error).Failure);
            Assert.Contains("update foostore", error.Message, StringComparison.Ordinal);
        }
    }
}
