namespace Foostore.Git.Running;

internal static class RemoteUrl
{
    /// <summary>Hides a password or token that is written into a URL, anywhere in the text.</summary>
    public static string WithoutPasswords(string text) =>
        string.Join(
            ' ',
            text.Split(' ')
                .Select(word =>
                {
                    var start = word.IndexOf("://", StringComparison.Ordinal) + 3;
                    var authority = start < 3 ? "" : word[start..].Split('/')[0];
                    var at = authority.LastIndexOf('@');
                    var isSecret =
                        at > 0
                        && (authority[..at].Contains(':') || word[..start].Contains("http", StringComparison.Ordinal));
                    return isSecret ? $"{word[..start]}***{word[(start + at)..]}" : word;
                })
        );

    /// <summary>Git would read a relative path from the store's folder, but the user typed it from the current one.</summary>
    public static string Anchored(string url) =>
        url.Length == 0 || url[0] == '-'
            ? throw FoostoreException.Refused($"'{url}' is not the address of a git repository.")
        : Path.IsPathRooted(url) || !url.Split('/')[0].Contains(':') ? Path.GetFullPath(url)
        : url;
}
