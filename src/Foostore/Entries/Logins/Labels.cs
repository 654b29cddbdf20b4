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
        bool IsFit(string label) =>
            label.Length is > 0 and <= LongestLabel && !label.Any(char.IsControl) && !Reveals(label, login.Password);
        return new Labels(
            IsFit(username) ? username : "",
            [.. sites.All.Distinct()],
            [.. tags.Where(IsFit).Distinct()],
            sites.HasUnreadUrl
        );
    }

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

    private static bool Reveals(string label, FoundPassword? password)
    {
        if (password is null)
        {
            return false;
        }

        return password.Value.Length >= ShortestTellingPassword
            ? label.Contains(password.Value, StringComparison.Ordinal)
            : label.Split(' ', ':', '/').Append(label).Contains(password.Value);
    }
}
