using Foostore.Stores;

namespace Foostore.Cli.Commands.Entries;

/// <summary>The entries below a folder, for <c>ls</c> and <c>tree</c>.</summary>
/// <param name="Prefix">The folder with its slash, or nothing for the whole store.</param>
internal sealed record FolderListing(string Prefix, IReadOnlyList<Entry> Entries, IReadOnlyCollection<string> Problems)
{
    public static FolderListing Of(IStore store, string? folder)
    {
        if (folder?.TrimEnd('/') is not { Length: > 0 } given)
        {
            var whole = store.List();
            return new FolderListing("", whole.Entries, whole.Problems);
        }

        var prefix = store.CanonicalTerm(given) + "/";
        var listing = store.ListAround(prefix);
        List<Entry> below =
        [
            .. listing.Entries.Where(entry => entry.Name.StartsWith(prefix, StringComparison.Ordinal)),
        ];
        var shared = store.SharedFolderOf(prefix);

        // An empty shared folder is there all the same, and one that cannot be read is not empty.
        if (below.Count > 0 || shared == prefix || (shared is not null && listing.Problems.Count > 0))
        {
            return new FolderListing(prefix, below, listing.Problems);
        }

        var isEntry = listing.Entries.Any(entry => entry.Name == prefix[..^1]);
        var advice = isEntry ? "'foostore show' prints the entry of that name." : "'foostore tree' shows them all.";
        throw FoostoreException.NotFound($"There is no entry in the folder '{prefix}'. {advice}");
    }
}
