using Foostore.Sites;

namespace Foostore.Entries.Logins;

/// <summary>The site in a name such as <c>web/example.com</c> or <c>example.com/kim</c>.</summary>
internal sealed class HostInName
{
    /// <summary>
    /// Top-level domains that are common file endings too: <c>notes.md</c> is not a login for that host.
    /// </summary>
    private static readonly string[] FileEndings = [".md", ".sh", ".py", ".pl", ".rs", ".tf", ".zip", ".pub"];

    /// <summary>Endings that are in no list, and that people give to their own machines.</summary>
    private static readonly string[] PrivateEndings = ["example", "test", "local", "lan", "internal", "home", "corp"];

    public HostInName(string name)
    {
        var parts = name.Split('/');
        var last = SiteIn(parts[^1]);
        var folder = parts.Length > 1 ? SiteIn(parts[^2]) : null;

        // In 'firm.com/github.com' and in 'github.com/kim.me' alike, nothing tells which part is the site.
        if (last is not null && folder is not null)
        {
            return;
        }

        Site = last ?? folder;

        // The credential helpers spell an empty user as '%'.
        User = folder is not null && parts[^1] != "%" ? parts[^1] : null;
    }

    public Site? Site { get; }

    /// <summary>The last part, where its folder is a host.</summary>
    public string? User { get; }

    public static bool EndsLikeFile(string part) =>
        FileEndings.Any(ending => part.EndsWith(ending, StringComparison.OrdinalIgnoreCase));

    /// <summary>Whether a canonical host is an address, or has an ending that hosts have.</summary>
    public static bool IsKnown(string host) =>
        HostName.IsAddress(host) || PrivateEndings.Contains(host.Split('.')[^1]) || PublicSuffixes.KnowsEndingOf(host);

    private static Site? SiteIn(string part)
    {
        if (!part.Contains('.') || part.AsSpan().ContainsAny('?', '#') || EndsLikeFile(part))
        {
            return null;
        }

        if (Site.TryParse(part) is not { } site)
        {
            return null;
        }

        return IsKnown(site.Host) ? site : null;
    }
}
