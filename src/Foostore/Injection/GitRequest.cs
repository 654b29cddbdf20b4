using Foostore.Text;

namespace Foostore.Injection;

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

    /// <summary>Reads <c>key=value</c> lines up to an empty one. Null if they name no host, as for a certificate's passphrase.</summary>
    public static GitRequest? Read(Stream input)
    {
        var attributes = new Dictionary<string, string>();
        foreach (var line in Lines(input).TakeWhile(line => line.Length > 0))
        {
            if (line.Split('=', 2) is not [var key, var value] || line.Contains('\0'))
            {
                throw FoostoreException.Refused("The request has a line that is not key=value in UTF-8. This command is for git: see 'foostore git-credential --help'.");
            }

            attributes[key] = value;
        }

        var host = attributes.GetValueOrDefault("host", "");
        var protocol = attributes.GetValueOrDefault("protocol", "");

        // Anything that a URL parser might read as more than a host could send one site's password to another.
        var isPlain = host.Length > 0 && host.All(c => char.IsLetterOrDigit(c) || c is '.' or '-' or '_' or ':' or '[' or ']') && Uri.CheckSchemeName(protocol);
        return !isPlain || !Uri.TryCreate($"{protocol}://{host}", UriKind.Absolute, out var site) ? null : new GitRequest
        {
            Site = site,
            Path = attributes.GetValueOrDefault("path", "").Trim('/'),
            Username = attributes.GetValueOrDefault("username"),
            Password = attributes.GetValueOrDefault("password"),
            IsEphemeral = attributes.GetValueOrDefault("ephemeral") is "1" or "true",
        };
    }

    /// <summary>A lone CR ends no line here.</summary>
    private static IEnumerable<string> Lines(Stream input)
    {
        var buffered = new BufferedStream(input);
        var line = new List<byte>();
        for (int total = 0, next = 0; next >= 0; total++)
        {
            next = total < HelperEntries.RequestLimit ? buffered.ReadByte()
                : throw FoostoreException.Refused($"The request is larger than the limit of {HelperEntries.RequestLimit >> 10} KiB.");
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
