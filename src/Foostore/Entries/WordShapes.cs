using System.Buffers;

namespace Foostore.Entries;

/// <summary>Tells the words that only happen to hold a colon from <c>user:password</c>.</summary>
internal static class WordShapes
{
    private const string Punctuation = "()[]<>\"',;.";
    private const int LongestPort = 5;
    private const int LongestShortWord = 5;

    /// <summary>As <c>Uhr</c> or <c>CEST</c>.</summary>
    private const int LongestTimeSuffix = 4;

    private static readonly SearchValues<char> HexAndColon = SearchValues.Create("0123456789abcdefABCDEF:");

    /// <summary>What people write before a colon as a key, and hardly anyone is called.</summary>
    private static readonly string[] Keys =
    [
        "username",
        "login",
        "email",
        "e-mail",
        "mail",
        "name",
        "account",
        "id",
        "host",
        "hostname",
        "server",
        "port",
        "ip",
        "mac",
        "site",
        "website",
        "uri",
        "domain",
        "database",
        "pin",
        "puk",
        "code",
        "otp",
        "totp",
        "recovery",
        "hint",
        "question",
        "answer",
        "note",
        "notes",
        "comment",
        "todo",
        "tag",
        "tags",
        "title",
        "type",
        "role",
        "region",
        "tel",
        "phone",
        "date",
        "created",
        "expires",
        "sha256",
        "md5",
        "sip",
        "xmpp",
    ];

    private static readonly string[] CommonDomains =
    [
        "com",
        "org",
        "net",
        "edu",
        "gov",
        "info",
        "dev",
        "app",
        "example",
        "test",
        "local",
        "lan",
        "home",
        "cloud",
        "internal",
    ];

    /// <summary>The odds of a word that has a line to itself.</summary>
    public static LoginOdds OddsOf(string word)
    {
        var bare = word.AsSpan().Trim(Punctuation);
        var afterAt = bare[(bare.LastIndexOf('@') + 1)..];
        var isTime = IsTime(bare) || (!bare[..^afterAt.Length].Contains(':') && IsTime(afterAt));
        if (isTime || IsHexAddress(bare) || bare.StartsWith("arn:") || bare.StartsWith("urn:"))
        {
            return LoginOdds.None;
        }

        var colon = word.IndexOf(':');
        var (before, after) = (word[..colon], word[(colon + 1)..]);
        if (before.Equals("user", StringComparison.OrdinalIgnoreCase))
        {
            // A key, and yet the name of many an account.
            if (IsShortWord(after) || IsMailAddress(after))
            {
                return LoginOdds.Unlikely;
            }

            return IsPlainName(after) ? LoginOdds.Doubtful : LoginOdds.Possible;
        }

        if (Keys.Has(before))
        {
            return IsPlainName(after) ? LoginOdds.LastResort : LoginOdds.Unlikely;
        }

        if (IsRemote(before, after))
        {
            return LoginOdds.LastResort;
        }

        if (UserNames.IsUsualAccount(before))
        {
            return LoginOdds.Likely;
        }

        // As in SSID:home, nas.box:5000, nas:/volume1 and std::vector.
        var mayBeKey = before.All(char.IsAsciiLetterUpper);
        var mayBeHost = IsPort(after) && before.Contains('.') && !before.Contains('@');
        if (mayBeKey || mayBeHost || IsPath(after) || after.StartsWith(':'))
        {
            return LoginOdds.Doubtful;
        }

        return IsPort(after) ? LoginOdds.Possible : LoginOdds.Likely;
    }

    /// <summary>A few letters, which are hardly a password.</summary>
    public static bool IsShortWord(string word)
    {
        var bare = word.AsSpan().Trim(Punctuation).ToString();
        return bare.Length <= LongestShortWord && bare.All(char.IsLetter);
    }

    public static bool IsPath(string word) =>
        word is ['/', ..] or ['~', '/', ..] && word.Skip(1).All(c => char.IsLetterOrDigit(c) || "/._-".Contains(c));

    /// <summary>A name with dots that ends as domains do, or an IPv4 address. <c>john.doe</c> is neither.</summary>
    public static bool IsHost(string word)
    {
        var parts = word.Split('.');
        if (parts.Length < 2 || !word.All(c => char.IsLetterOrDigit(c) || c is '.' or '-'))
        {
            return word == "localhost";
        }

        var isCountry = parts[^1].Length == 2 && parts[^1].All(char.IsAsciiLetterLower);
        return isCountry || CommonDomains.Has(parts[^1]) || (parts.Length == 4 && parts.All(IsPort));
    }

    public static bool IsMailAddress(string word) => word.Split('@') is [{ Length: > 0 }, var host] && IsHost(host);

    private static bool IsPlainName(string word) => word.All(c => char.IsLetter(c) || c == '.') || IsMailAddress(word);

    private static bool IsPort(string word) => word.Length is > 0 and <= LongestPort && word.All(char.IsAsciiDigit);

    /// <summary>A host with its port, a path as scp and git write it, or a path on a Windows drive.</summary>
    private static bool IsRemote(string before, string after)
    {
        // With one dot and a country's ending, it may as well be a person: john.li.
        var name = before.TrimStart('(', '<');
        var isHost = IsHost(name) && name.Split('.') is not [_, { Length: 2 }];
        if (isHost && IsPort(after.Split('/')[0].TrimEnd('.', ',', ')', '>')))
        {
            return true;
        }

        var isDeepPath = IsPath(after) && after.Count(c => c == '/') > 1;
        var isPath = isDeepPath || after.EndsWith(".git", StringComparison.Ordinal);
        return before.StartsWith("git@", StringComparison.Ordinal)
            || (isHost && IsPath(after))
            || (isPath && (IsHost(name) || before.Contains('@')))
            || (before.Length == 1 && after is ['\\' or '/', ..]);
    }

    /// <summary>As <c>10:30</c>, <c>9:00-17:00</c>, <c>10:30pm</c> or <c>2024-05-01T10:30:00Z</c>.</summary>
    private static bool IsTime(ReadOnlySpan<char> word)
    {
        var withoutSuffix = word[..(word.LastIndexOfAnyInRange('0', '9') + 1)];
        var suffix = word[withoutSuffix.Length..];
        if (suffix.Length <= LongestTimeSuffix && suffix.ToString().All(char.IsLetter))
        {
            word = withoutSuffix;
        }

        var colon = word.IndexOf(':');
        if (colon < 0 || !word.Trim("0123456789:-–+./TZUCapmAPMh").IsEmpty)
        {
            return false;
        }

        var hours = colon - 1 - word[..colon].LastIndexOfAnyExceptInRange('0', '9');
        var rest = word[(colon + 1)..];
        var minutes = rest.Length - rest.TrimStart("0123456789").Length;
        return hours is 1 or 2 && minutes is 1 or 2;
    }

    /// <summary>A MAC address, a fingerprint, or an IPv6 address with any prefix length, zone or port.</summary>
    private static bool IsHexAddress(ReadOnlySpan<char> word)
    {
        var end = word.IndexOfAny("/%]");
        var address = end < 0 ? word : word[..end];
        return !address.ContainsAnyExcept(HexAndColon) && (address.Count(':') >= 3 || address.IndexOf("::") >= 0);
    }
}
