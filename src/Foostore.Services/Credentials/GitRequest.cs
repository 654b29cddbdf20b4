using Foostore.Text;

namespace Foostore.Services.Credentials;

/// <summary>What git asks a credential helper about. Not a record, whose text would print the password.</summary>
internal sealed class GitRequest
{
    /// <summary>The protocol, host and port.</summary>
    public required Uri Site { get; init; }

    /// <summary>Empty unless <c>credential.useHttpPath</c> is set.</summary>
    public required string Path { get; init; }

    public string? Username { get; init; }

    public string? Password { get; init; }

    /// <summary>Git asks that such a password not be kept.</summary>
    public bool IsEphemeral { get; init; }

    /// <summary>Git has announced that it understands authtype and credential.</summary>
    public bool KnowsAuthType { get; init; }

    public required GitAttributes Attributes { get; init; }

    /// <summary>Reads <c>key=value</c> lines up to an empty one. Null if they name no site.</summary>
    public static GitRequest? Read(Stream input)
    {
        var attributes = new Dictionary<string, string>();
        var knowsAuthType = false;
        foreach (var line in Lines(input).TakeWhile(line => line.Length > 0))
        {
            if (line.Split('=', 2) is not [var key, var value] || line.Contains('\0'))
            {
                throw FoostoreException.Refused(
                    "The request has a line that is not key=value in UTF-8. "
                        + "This command is for git: see 'foostore git-credential --help'."
                );
            }

            attributes[key] = value;
            if (key == "url")
            {
                attributes = PartsOf(value);
            }
            else if (key == "capability[]" && value is "authtype" or "")
            {
                // An empty value clears a list.
                knowsAuthType = value.Length > 0;
            }
        }

        var host = attributes.GetValueOrDefault("host", "");
        var protocol = attributes.GetValueOrDefault("protocol", "");
        var path = attributes.GetValueOrDefault("path", "").Trim('/');

        // The passphrase of a client certificate is asked for by the file's path alone.
        if (protocol == "cert" && host.Length == 0 && path.Length > 0)
        {
            host = "localhost";
        }

        // Anything that a URL parser might read as more than a host could send one site's password to another.
        var isPlain =
            host.Length > 0
            && host.All(c => char.IsLetterOrDigit(c) || c is '.' or '-' or '_' or ':' or '[' or ']')
            && Uri.CheckSchemeName(protocol);
        return !isPlain || !Uri.TryCreate($"{protocol}://{host}", UriKind.Absolute, out var site)
            ? null
            : new GitRequest
            {
                Site = site,
                Path = path,
                Username = attributes.GetValueOrDefault("username"),
                Password = attributes.GetValueOrDefault("password"),
                IsEphemeral =
                    attributes.GetValueOrDefault("ephemeral", "").ToLowerInvariant()
                        is not ("" or "0" or "false" or "no" or "off"),
                KnowsAuthType = knowsAuthType,
                Attributes = new GitAttributes(attributes.GetValueOrDefault, knowsAuthType),
            };
    }

    /// <summary>The attributes that a <c>url</c> stands for. As in git, they replace all before it.</summary>
    private static Dictionary<string, string> PartsOf(string url)
    {
        if (!url.Contains("://", StringComparison.Ordinal) || !Uri.TryCreate(url, UriKind.Absolute, out var site))
        {
            return [];
        }

        var parts = new Dictionary<string, string>
        {
            ["protocol"] = site.Scheme,
            ["host"] = site.Authority,
            ["path"] = Uri.UnescapeDataString(site.AbsolutePath),
        };
        string[] login = site.UserInfo.Length == 0 ? [] : site.UserInfo.Split(':', 2);
        foreach (var (value, key) in login.Zip(["username", "password"]))
        {
            parts[key] = Uri.UnescapeDataString(value);
        }

        return parts;
    }

    /// <summary>A lone CR ends no line here.</summary>
    private static IEnumerable<string> Lines(Stream input)
    {
        var buffered = new BufferedStream(input);
        var line = new List<byte>();
        for (int total = 0, next = 0; next >= 0; total++)
        {
            next =
                total < HelperEntries.RequestLimit
                    ? buffered.ReadByte()
                    : throw FoostoreException.Refused(
                        $"The request is larger than the limit of {HelperEntries.RequestLimit >> 10} KiB."
                    );
            if (next is not ('\n' or -1))
            {
                line.Add((byte)next);
                continue;
            }

            yield return LosslessUtf8.Decode([.. line is [.., (byte)'\r'] ? line[..^1] : line]).TrimStart('\uFEFF');
            line.Clear();
        }
    }
}
