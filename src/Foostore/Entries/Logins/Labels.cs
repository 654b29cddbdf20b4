using Foostore.Sites;

namespace Foostore.Entries.Logins;

/// <summary>What an entry is found by, besides its name. It is cached and shown, so it holds no secret.</summary>
/// <param name="Username">Empty if there is none.</param>
/// <param name="HasUnreadUrl">Whether a line of a URL field gave no site.</param>
internal sealed record Labels(string Username, IReadOnlyList<Site> Sites, IReadOnlyList<string> Tags, bool HasUnreadUrl)
{
    private const int LongestLabel = 256;

    /// <summary>A shorter password may well be part of an honest label, by chance.</summary>
    private const int ShortestTellingPassword = 8;

    /// <summary>GitHub's sign that the user name is the token.</summary>
    private const string TokenIsUser = "x-oauth-basic";

    /// <summary>Whether its only site is the host in its name.</summary>
    public bool HasSiteFromName { get; private init; }

    public bool HasPasskey { get; private init; }

    /// <summary>Whether it has a passkey, and neither a password nor one-time codes.</summary>
    public bool IsOnlyPasskey { get; private init; }

    public static Labels None { get; } = new("", [], [], HasUnreadUrl: false);

    /// <param name="content">Text.</param>
    public static Labels Of(string name, byte[] content)
    {
        var login = new Login(name, content);
        var sites = new LoginSites(login);
        var username = CacheableUsername(login);
        var tags = login
            .Values(key => key.Equals("tags", StringComparison.OrdinalIgnoreCase))
            .SelectMany(list => list.Split([',', ';', '\n'], StringSplitOptions.TrimEntries));
        var password = login.Password?.Value;
        bool IsFit(string label) =>
            label.Length is > 0 and <= LongestLabel && !label.Any(char.IsControl) && !Reveals(label, password);
        var hasPasskey = login
            .Values(key => key.Equals(UsualKeys.PasskeyKey, StringComparison.OrdinalIgnoreCase))
            .Any();
        return new Labels(
            IsFit(username) ? username : "",
            [.. sites.All.Distinct()],
            [.. tags.Where(IsFit).Distinct()],
            sites.HasUnreadUrl
        )
        {
            HasSiteFromName = sites.IsFromName,
            HasPasskey = hasPasskey,
            IsOnlyPasskey = hasPasskey && !HasOtherSecret(login),
        };
    }

    private static bool HasOtherSecret(Login login) =>
        login.Password is { Source: not PasswordSource.FirstLineLikeField }
        || login.Values(key => UsualKeys.Otp.Has(key)).Any();

    private static string CacheableUsername(Login login)
    {
        if (login.Password?.Value == TokenIsUser || login.UsernameMayBePassword)
        {
            return "";
        }

        // Whatever the password rule takes, the end of 'kim:apple' is not for a cache.
        var beforeColon = (login.Username ?? "").Split(':', '\n')[0];
        return beforeColon.Trim();
    }

    public static bool Reveals(string label, string? password)
    {
        if (password is null)
        {
            return false;
        }

        return password.Length >= ShortestTellingPassword
            ? label.Contains(password, StringComparison.Ordinal)
            : label.Split(' ', ':', '/').Append(label).Contains(password);
    }
}
