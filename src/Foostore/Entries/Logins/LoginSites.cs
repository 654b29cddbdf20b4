using Foostore.Sites;

namespace Foostore.Entries.Logins;

/// <summary>
/// The sites that a login is for: those in its URL fields. With no such field, the host that it is named after, or
/// else its one line with a URL.
/// </summary>
internal sealed class LoginSites
{
    private static readonly string[] Keys = [.. UsualKeys.Url, "urls", "uri", "website", "KP2A_URL"];

    private readonly List<Site> sites = [];
    private readonly string? password;

    public LoginSites(Login login)
    {
        password = login.Password?.Value;
        var values = login.Values(IsUrlKey).ToList();
        foreach (var value in values)
        {
            AddLines(value.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries));
        }

        if (values.Count > 0)
        {
            return;
        }

        if (login.Name.Site is { } named)
        {
            sites.Add(named);
            IsFromName = true;
        }
        else if (OnOwnLine(login.OtherLines) is { } site && !RevealsPassword(site))
        {
            sites.Add(site);
        }
    }

    public IReadOnlyList<Site> All => sites;

    public bool IsFromName { get; }

    public bool HasUnreadUrl { get; private set; }

    /// <summary>
    /// Further URLs have keys such as <c>url2</c>, <c>KP2A_URL_1</c> and, from an import, <c>url (2)</c>.
    /// </summary>
    private static bool IsUrlKey(string key) => Keys.Has(key.AsSpan().TrimEnd("0123456789 ()_-").ToString());

    /// <summary>
    /// Alone or beside <c>user:password</c>. A link in a sentence, or one of many, is no login's site.
    /// </summary>
    private static Site? OnOwnLine(IReadOnlyList<string> lines)
    {
        if (lines.Where(HasScheme).ToList() is not [var line])
        {
            return null;
        }

        var words = line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        if (words.Length > 2 || !words.All(word => word.Contains(':')) || words.Count(HasScheme) > 1)
        {
            return null;
        }

        var url = words.First(HasScheme);
        var site = Read(url.StartsWith("url:", StringComparison.OrdinalIgnoreCase) ? url["url:".Length..] : url);
        return site?.Scheme is "http" or "https" ? site : null;
    }

    private static bool HasScheme(string text) =>
        text.Contains(Site.SchemeMark, StringComparison.Ordinal)
        && !text.Contains("otpauth://", StringComparison.OrdinalIgnoreCase);

    private static Site? Read(string url)
    {
        // In 'https://kim:12/34@host' an unescaped password would be read as a port, and a token as a host.
        var site = Site.TryParse(url);
        var at = url.IndexOf('@');
        if (site is null || at < 0)
        {
            return site;
        }

        var start = HasScheme(url)
            ? url.IndexOf(Site.SchemeMark, StringComparison.Ordinal) + Site.SchemeMark.Length
            : 0;
        var end = url.AsSpan(start).IndexOfAny('/', '?', '#');
        var hasLaterAt = end >= 0 && url.AsSpan(start + end).Contains('@');
        var mayBeUser = site.Port is not null && !IsKnownHost(site.Host);
        var mayBeSecret = mayBeUser || !site.Host.Contains('.') || at < start + end;
        return hasLaterAt && mayBeSecret ? null : site;
    }

    private void AddLines(string[] lines)
    {
        foreach (var (number, line) in lines.Index())
        {
            var urls = line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries).SelectMany(SplitList);
            foreach (var (place, url) in urls.Index())
            {
                // A link after other words is a remark, and no site of the login.
                var site = Read(url);
                if (site is null || !LooksLikeUrl(site, isFirst: number == 0 && place == 0) || RevealsPassword(site))
                {
                    HasUnreadUrl = true;
                    break;
                }

                sites.Add(site);
            }

            HasUnreadUrl |= line.AsSpan().ContainsAny(' ', '\t', ',');
        }
    }

    /// <summary>In a query or a fragment, a comma is part of the URL.</summary>
    private static string[] SplitList(string word)
    {
        var parts = word.Split(',', StringSplitOptions.RemoveEmptyEntries);
        var isList = !word.AsSpan().ContainsAny('?', '#') && parts.All(HasScheme);
        return isList ? parts : [word.TrimEnd(',', ';')];
    }

    /// <summary>A plain word may be a misplaced password, and what follows the first URL may be anything.</summary>
    private static bool LooksLikeUrl(Site site, bool isFirst)
    {
        var isLikeHost = site.Host.AsSpan().ContainsAny('.', ':') || site.Port is not null || site.Host == "localhost";
        return site.Scheme.Length > 0 || IsKnownHost(site.Host) || (isFirst && isLikeHost);
    }

    /// <summary>A host is kept in small letters.</summary>
    private bool RevealsPassword(Site site) =>
        Labels.Reveals((site with { Scheme = "" }).ToString(), password?.ToLowerInvariant());

    private static bool IsKnownHost(string host) => host.Contains('.') && PublicSuffixes.KnowsEndingOf(host);
}
