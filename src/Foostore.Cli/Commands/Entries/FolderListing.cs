using Foostore.Stores;

namespace Foostore.Cli.Commands.Entries;

/// <summary>The entries below a folder, for <c>ls</c> and <c>tree</c>.</summary>
/// <param name="Prefix">The folder with its slash, or nothing for the whole store.</param>
internal sealed record FolderListing(string Prefix, IReadOnlyList<Entry> Entries, IReadOnlyCollection<string> Problems)
{
    public static FolderListing Of(IStore store, string? folder)
    {
        var listing = store.List();
        if (folder?.TrimEnd('/') is not { Length: > 0 } given)
        {
            return new FolderListing("", listing.Entries, listing.Problems);
        }

        var prefix = store.CanonicalTerm(given) + "/";
        List<Entry> below =
        [
            .. listing.Entries.Where(entry => entry.Name.StartsWith(prefix, StringComparison.Ordinal)),
        ];
        if (below.Count > 0)
        {
            return new FolderListing(prefix, below, listing.Problems);
        }

        var isEntry = listing.Entries.Any(entry => entry.Name == prefix[..^1]);
        var advice = isEntry ? "'foostore show' prints the entry of that name." : "'foostore tree' shows them all.";
        throw FoostoreException.NotFound($"There is no entry in the folder '{prefix}'. {advice}");
    }
}
