using System.Globalization;

namespace Foostore.Sites;

/// <summary>Where a URL leads. It keeps no user, password, path or query, so it may be cached and shown.</summary>
/// <param name="Scheme">In lower case; empty if none was given.</param>
/// <param name="Host">As <see cref="HostName.Canonical"/> spells it.</param>
/// <param name="Port">Null if none was given.</param>
internal sealed record Site(string Scheme, string Host, int? Port)
{
    public const string SchemeMark = "://";

    private const string Http = "http";
    private const string Https = "https";

    /// <summary>The hosts whose logins are for this site: its own, then each parent short of a public suffix.</summary>
    public IEnumerable<string> HostAndParents
    {
        get
        {
            var shortest = Domain.Length;
            var host = Host;
            yield return host;
            while (host.Length > shortest)
            {
                host = host[(host.IndexOf('.') + 1)..];
                yield return host;
            }
        }
    }

    /// <summary>The last of <see cref="HostAndParents"/>: <c>example.co.uk</c> for <c>www.example.co.uk</c>.</summary>
    public string Domain => HostName.IsAddress(Host) ? Host : PublicSuffixes.DomainOf(Host) ?? Host;

    public bool HasUnusualPort => Port is not null && Port != UsualPort;

    private bool IsWeb => Scheme is Http or Https;

    private int? UsualPort =>
        Scheme switch
        {
            Http => 80,
            Https => 443,
            _ => null,
        };

    /// <summary>Reads a URL, or a host with no scheme. Null if programs could disagree on where it leads.</summary>
    public static Site? TryParse(string url)
    {
        var mark = url.IndexOf(SchemeMark, StringComparison.Ordinal);
        var hasScheme = mark > 0 && Uri.CheckSchemeName(url[..mark]);
        var scheme = hasScheme ? url[..mark].ToLowerInvariant() : "";
        var rest = hasScheme ? url[(mark + SchemeMark.Length)..] : url;
        var end = rest.AsSpan().IndexOfAny('/', '?', '#');
        var authority = end < 0 ? rest : rest[..end];

        // A browser ends the host at a backslash, and other programs do not.
        if (authority.Any(c => c == '\\' || char.IsWhiteSpace(c) || char.IsControl(c)))
        {
            return null;
        }

        // With no scheme, that is a mail address; and in 'a:/b', a scheme with a slash missing.
        if (!hasScheme && (authority.Contains('@') || authority.EndsWith(':')))
        {
            return null;
        }

        return FromAuthority(scheme, authority[(authority.LastIndexOf('@') + 1)..]);
    }

    /// <summary>
    /// The site rule: whether a login that was stored for this site is one for <paramref name="visited"/>.
    /// </summary>
    public bool Covers(Site visited)
    {
        var isSameService =
            Scheme == visited.Scheme || Scheme == "" || visited.Scheme == "" || (IsWeb && visited.IsWeb);
        var isSamePort = Port is null || Port == (visited.Port ?? visited.UsualPort);
        return isSameService && isSamePort && visited.HostAndParents.Contains(Host);
    }

    /// <summary>Whether the login would travel unencrypted to a site for which it was not stored so.</summary>
    /// <remarks>With no scheme, a domain counts as https, and an address, such as a router's, as either.</remarks>
    public bool IsSaferThan(Site visited) =>
        visited.Scheme == Http && (Scheme == Https || (Scheme == "" && !HostName.IsAddress(Host)));

    public override string ToString()
    {
        var start = Scheme.Length == 0 ? "" : Scheme + SchemeMark;
        return Port is null ? start + Host : string.Create(CultureInfo.InvariantCulture, $"{start}{Host}:{Port}");
    }

    private static Site? FromAuthority(string scheme, string authority)
    {
        var colon = authority.LastIndexOf(':');
        var hasPort = colon > authority.LastIndexOf(']');
        if (HostName.Canonical(hasPort ? authority[..colon] : authority) is not { } host)
        {
            return null;
        }

        var site = new Site(scheme, host, Port: null);
        var digits = hasPort ? authority[(colon + 1)..] : "";
        if (digits.Length == 0)
        {
            return site;
        }

        if (!ushort.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var port))
        {
            return null;
        }

        return site with
        {
            Port = port,
        };
    }
}
