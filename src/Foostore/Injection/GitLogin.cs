using Foostore.Entries;

namespace Foostore.Injection;

/// <summary>An entry that answers a request of git's.</summary>
internal sealed class GitLogin
{
    /// <summary>Top-level domains that are common file endings too: <c>notes.md</c> is not a login for that host.</summary>
    private static readonly string[] FileEndings = [".md", ".sh", ".py", ".pl", ".rs", ".tf", ".zip", ".pub"];

    public required string Name { get; init; }

    public required string? Username { get; init; }

    public required string Password { get; init; }

    /// <summary>Higher for an entry that fits the request more closely.</summary>
    public required int Closeness { get; init; }

    /// <summary>An entry is for the sites in its url fields or, if it has none, for the https host that it is named after.</summary>
    public static GitLogin? Match(GitRequest request, string name, byte[] content)
    {
        var fields = new EntryFields(name, content);
        var urls = fields.Usual(UsualKeys.Url).SelectMany(field => field.Value.Split('\n')).ToList();
        var parts = name.Split('/');
        var isInHostFolder = parts.Length > 1 && NamesSite(request.Site, parts[^2]);
        var closeness = urls.Count > 0 ? urls.Max(url => Fit(request, url.Trim())) : isInHostFolder || NamesSite(request.Site, parts[^1]) ? 1 : null;
        if (closeness is null || PasswordRule.Locate(content) is not { Source: not PasswordSource.FirstLineLikeField } password)
        {
            return null;
        }

        var username = fields.Usual(UsualKeys.Username).Select(field => field.Value).FirstOrDefault()
            ?? (password.Source == PasswordSource.ClassicToken ? password.Label : isInHostFolder ? parts[^1] : null);
        var isOtherUser = username is not null && request.Username is { Length: > 0 } && username != request.Username;

        // The protocol has no quoting, so a line break in a value would add attributes of its own.
        return isOtherUser || (username + password.Value).AsSpan().ContainsAny('\n', '\r', '\0')
            ? null
            : new GitLogin { Name = name, Username = username, Password = password.Value, Closeness = closeness.Value };
    }

    private static bool NamesSite(Uri site, string part) =>
        site.Scheme == Uri.UriSchemeHttps && part.Equals(site.Authority, StringComparison.OrdinalIgnoreCase)
        && part.Contains('.') && !FileEndings.Any(ending => part.EndsWith(ending, StringComparison.OrdinalIgnoreCase));

    private static int? Fit(GitRequest request, string url)
    {
        if (!Uri.TryCreate(url.Contains("://", StringComparison.Ordinal) ? url : $"https://{url}", UriKind.Absolute, out var site)
            || (site.Scheme, site.Host, site.Port) != (request.Site.Scheme, request.Site.Host, request.Site.Port))
        {
            return null;
        }

        var path = Repository(Uri.UnescapeDataString(site.AbsolutePath));
        return path.Length == 0 ? 1
            : request.Path.Length == 0 ? 0
            : $"{Repository(request.Path)}/".StartsWith($"{path}/", StringComparison.Ordinal) ? 1 + path.Length : null;
    }

    private static string Repository(string path) => path.Trim('/') is var trimmed && trimmed.EndsWith(".git", StringComparison.Ordinal) ? trimmed[..^4] : trimmed;
}
