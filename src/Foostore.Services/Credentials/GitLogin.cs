using Foostore.Entries;
using Foostore.Entries.Logins;

namespace Foostore.Services.Credentials;

/// <summary>An entry that answers a request of git's.</summary>
internal sealed class GitLogin
{
    public required string Name { get; init; }

    public required string? Username { get; init; }

    /// <summary>Null where the attributes' credential stands in for it.</summary>
    public required string? Password { get; init; }

    public required GitAttributes Attributes { get; init; }

    /// <summary>How the password was found, unless it is missing or empty.</summary>
    public required FoundPassword? Found { get; init; }

    /// <summary>The lines to send to git.</summary>
    public string Answer => string.Concat(AnswerParts.Select(part => $"{part.Key}={part.Value}\n"));

    /// <summary>Higher for an entry that fits the request more closely.</summary>
    public required int Closeness { get; init; }

    private IEnumerable<(string Key, string? Value)> AnswerParts
    {
        get
        {
            var capability = Attributes.Credential is null ? null : "authtype";
            (string Key, string? Value)[] parts =
            [
                ("capability[]", capability),
                ("username", Username),
                ("password", Password),
                .. Attributes.All,
            ];
            return parts.Where(part => part.Value is not null);
        }
    }

    /// <summary>
    /// An entry is for the sites in its url fields or, if it has none, for the https host that it is named after.
    /// </summary>
    public static GitLogin? Match(GitRequest request, string name, byte[] content)
    {
        var fields = new EntryFields(name, content);
        var urls = fields.Usual(UsualKeys.Url).SelectMany(field => field.Value.Split('\n')).ToList();
        var parts = name.Split('/');
        var isInHostFolder = parts.Length > 1 && NamesSite(request.Site, parts[^2]);
        var closeness =
            urls.Count > 0 ? urls.Max(url => Fit(request, url.Trim()))
            : isInHostFolder || NamesSite(request.Site, parts[^1]) ? 1
            : null;
        if (closeness is null)
        {
            return null;
        }

        // Git stores empty values too, as when the token is the user. Elsewhere, an empty field is a missing one.
        var isStoredByGit = name.StartsWith(GitCredentials.Folder, StringComparison.Ordinal) && urls.Count > 0;
        string? Stored(string key) => isStoredByGit && TextFields.Get(content, key) is "" ? "" : null;
        var found = PasswordRule.Locate(content) is { Source: not PasswordSource.FirstLineLikeField } any ? any : null;
        var classicUser = found?.Source == PasswordSource.ClassicToken ? found.Label : null;
        var folderUser = isInHostFolder && parts[^1] != HelperEntries.NamePart("") ? parts[^1] : null;
        var login = new GitLogin
        {
            Name = name,
            Username = Field(fields, UsualKeys.Username) ?? Stored("username") ?? classicUser ?? folderUser,
            Password = found?.Value ?? Stored("password"),
            Attributes = new GitAttributes(key => Field(fields, [key]), request.KnowsAuthType),
            Found = found,
            Closeness = closeness.Value,
        };
        return login.Answers(request) ? login : null;
    }

    /// <summary>Whether this is the secret that git means. A request that names none means any.</summary>
    public bool HasSecretOf(GitRequest request) =>
        request.Attributes.Credential is { } credential
            ? credential == Attributes.Credential
            : request.Password is null || request.Password == Password;

    private static string? Field(EntryFields fields, string[] keys) =>
        fields.Usual(keys).Select(field => field.Value).FirstOrDefault();

    private bool Answers(GitRequest request)
    {
        var isOtherUser = Username is not null && request.Username is { Length: > 0 } && Username != request.Username;

        // The protocol has no quoting, so a line break in a value would add attributes of its own.
        var breaksLine = AnswerParts.Any(part => part.Value.AsSpan().ContainsAny('\n', '\r', '\0'));
        return (Password ?? Attributes.Credential) is not null && !isOtherUser && !breaksLine;
    }

    private static bool NamesSite(Uri site, string part) =>
        site.Scheme == Uri.UriSchemeHttps
        && part.Equals(site.Authority, StringComparison.OrdinalIgnoreCase)
        && part.Contains('.')
        && !HostInName.EndsLikeFile(part);

    private static int? Fit(GitRequest request, string url)
    {
        if (
            !Uri.TryCreate(
                url.Contains("://", StringComparison.Ordinal) ? url : $"https://{url}",
                UriKind.Absolute,
                out var site
            )
            || (site.Scheme, site.Host, site.Port) != (request.Site.Scheme, request.Site.Host, request.Site.Port)
        )
        {
            return null;
        }

        var path = Repository(Uri.UnescapeDataString(site.AbsolutePath));
        return path.Length == 0 ? 1
            : request.Path.Length == 0 ? 0
            : $"{Repository(request.Path)}/".StartsWith($"{path}/", StringComparison.Ordinal) ? 1 + path.Length
            : null;
    }

    private static string Repository(string path) =>
        path.Trim('/') is var trimmed && trimmed.EndsWith(".git", StringComparison.Ordinal) ? trimmed[..^4] : trimmed;
}
