using Foostore.Entries.Logins;
using Foostore.Sites;
using Foostore.Stores;
using Foostore.Stores.Revisions;

namespace Foostore.Search;

/// <summary>
/// A word that is a host with a known ending, or a URL of one with no scheme. It may be part of a name as well.
/// </summary>
internal sealed class BareAddress
{
    private BareAddress(Site site, bool isHostOnly) => (Site, IsHostOnly) = (site, isHostOnly);

    public Site Site { get; }

    public bool IsHostOnly { get; }

    /// <summary>Null for any other word, and for a mail address.</summary>
    public static BareAddress? TryParse(string word)
    {
        var end = word.AsSpan().IndexOfAny('/', '?', '#');
        var authority = end < 0 ? word : word[..end];
        var host = HasPassword(authority) ? authority[(authority.LastIndexOf('@') + 1)..] : authority;
        if (!host.Contains('.') || Site.TryParse(host) is not { } site || !HostInName.IsKnown(site.Host))
        {
            return null;
        }

        return new BareAddress(site, isHostOnly: host == word);
    }

    /// <summary>For a message: a word that is no clear address, less what could be a password or a token.</summary>
    public static string Censor(string word)
    {
        var rest = HasPassword(word) ? $"…{word[word.LastIndexOf('@')..]}" : word;
        var end = rest.AsSpan().IndexOfAny('?', '#');
        return end >= 0 && end < rest.Length - 1 ? $"{rest[..(end + 1)]}…" : rest;
    }

    /// <summary>Whether the card is for this host, and does not merely hold its letters.</summary>
    public bool IsHostOf(Card card) =>
        card.Sites.Any(stored => stored.Covers(Site) || IsWithin(stored))
        || HostsIn(ConflictName.OriginalOf(card.Name) ?? card.Name).Any(IsWithin);

    private static bool HasPassword(string text) => text.AsSpan(0, text.LastIndexOf('@') + 1).Contains(':');

    /// <summary>A mail address stays one word, which is no host.</summary>
    private static IEnumerable<Site> HostsIn(string name) =>
        name.Split(['/', ' ', '(', ')', '[', ']', ','], StringSplitOptions.RemoveEmptyEntries)
            .Select(Site.TryParse)
            .OfType<Site>();

    private bool IsWithin(Site stored) =>
        stored.HostAndParents.Contains(Site.Host) && (Site.Port is null || Site.Port == stored.Port);
}
