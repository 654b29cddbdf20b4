namespace Foostore.Git.Running;

internal static class RemoteUrl
{
    /// <summary>Hides a password or token that is written into a URL, anywhere in the text.</summary>
    public static string WithoutPasswords(string text) => string.Join(' ', text.Split(' ').Select(WithoutPassword));

    /// <summary>
    /// Git would read a relative path from the store's folder, but the user typed it from the current one.
    /// </summary>
    public static string Anchored(string url)
    {
        if (url.Length == 0 || url[0] == '-')
        {
            throw FoostoreException.Refused($"'{url}' is not the address of a git repository.");
        }

        var isPath = Path.IsPathRooted(url) || !url.Split('/')[0].Contains(':');
        return isPath ? Path.GetFullPath(url) : url;
    }

    private static string WithoutPassword(string word)
    {
        var schemeEnd = word.IndexOf("://", StringComparison.Ordinal);
        if (schemeEnd < 0)
        {
            return word;
        }

        var start = schemeEnd + 3;
        var authority = word[start..].Split('/')[0];
        var at = authority.LastIndexOf('@');
        if (at <= 0)
        {
            return word;
        }

        var isSecret = authority[..at].Contains(':') || word[..start].Contains("http", StringComparison.Ordinal);
        return isSecret ? $"{word[..start]}***{word[(start + at)..]}" : word;
    }
}
