using System.Globalization;
using OtpNet;

namespace Foostore.Passwords.OneTime;

/// <summary>An <c>otpauth://</c> URI, a <c>steam://</c> one or a bare base32 secret, as people paste them.</summary>
internal sealed class OtpUri
{
    public const string Scheme = "otpauth://";
    private const string SteamScheme = "steam://";
    private const string AppleScheme = "apple-" + Scheme;

    /// <summary>Sites give 80 bits or more; a code or a word is shorter, and may be base32 by chance.</summary>
    private const int FewestUsualBytes = 10;

    private readonly string entryName;
    private readonly string fieldKey;
    private readonly string head;
    private readonly string[] parameters;

    public OtpUri(string entryName, string text, string fieldKey = "otp")
    {
        this.fieldKey = fieldKey;
        this.entryName = entryName;
        text = AsUri(text.Trim().Trim('"', '\''));
        var query = StartOfQuery(text);
        head = query < 0 ? text : text[..query];
        parameters = query < 0 ? [] : text[(query + 1)..].Replace("&amp;", "&", StringComparison.Ordinal).Split('&');
        Key = ReadKey();
    }

    public OtpKey Key { get; }

    /// <summary>The URI with its secret tidied, as authenticator apps want it.</summary>
    public string ForEnrolment => With("secret", Base32Secret()).Replace(" ", "%20", StringComparison.Ordinal);

    public string WithCounter(long counter) => With("counter", counter.ToString(CultureInfo.InvariantCulture));

    /// <summary>Why the text is hardly a key; null if it is one.</summary>
    public static string? FaultOf(string text)
    {
        try
        {
            var isShort = new OtpUri("", text).Key.Secret.Length < FewestUsualBytes;
            return isShort ? "its secret is shorter than any that sites give" : null;
        }
        catch (FoostoreException error) when (error.InnerException is FormatException cause)
        {
            return cause.Message;
        }
    }

    /// <summary>A label may hold a bare '?', and so may a value: the query starts where a '=' follows.</summary>
    private static int StartOfQuery(string uri)
    {
        var firstMark = uri.IndexOf('?');
        var firstEquals = firstMark < 0 ? -1 : uri.IndexOf('=', firstMark);
        return firstEquals < 0 ? firstMark : uri.LastIndexOf('?', firstEquals);
    }

    private static bool IsNamed(string parameter, string name) =>
        parameter.StartsWith(name + "=", StringComparison.OrdinalIgnoreCase);

    private string AsUri(string text)
    {
        bool Starts(string start) => text.StartsWith(start, StringComparison.OrdinalIgnoreCase);
        if (Starts(Scheme) || Starts(AppleScheme))
        {
            return text[text.IndexOf(Scheme, StringComparison.OrdinalIgnoreCase)..];
        }

        // gopass writes a URI as the field 'otpauth: //totp/…'.
        if (Starts("//"))
        {
            return Scheme + text[2..];
        }

        var secret = Uri.UnescapeDataString(Starts(SteamScheme) ? text[SteamScheme.Length..] : text);
        var settings = Starts(SteamScheme) ? "&digits=5&encoder=steam" : "";
        return $"{Scheme}totp/{Uri.EscapeDataString(entryName)}?secret={Uri.EscapeDataString(secret)}{settings}";
    }

    /// <summary>Steam's own URI says so only by its issuer, which may also stand before the label's colon.</summary>
    private bool IsSteam(string type)
    {
        var label = Uri.UnescapeDataString(head[Scheme.Length..].Split('/', 2)[^1]);
        var issuer = Parameter("issuer") ?? (label.Split(':') is [var prefix, _, ..] ? prefix.ToUpperInvariant() : "");
        return type == "steam"
            || Parameter("encoder") == "STEAM"
            || (issuer == "STEAM" && (Parameter("digits") == "5" || (type == "totp" && Parameter("digits") is null)));
    }

    private OtpKey ReadKey()
    {
        var type = head[Scheme.Length..].Split('/')[0].ToLowerInvariant();
        var isSteam = IsSteam(type);
        return new OtpKey
        {
            Counter =
                type is "totp" or "steam" ? null
                : type == "hotp" ? Number("counter", 0, 0, long.MaxValue - 1)
                : throw Fault("its type must be totp, hotp or steam"),
            Secret = Base32Encoding.ToBytes(Base32Secret()),
            Hash = Algorithm() switch
            {
                null or "SHA1" => OtpHashMode.Sha1,
                "SHA256" => OtpHashMode.Sha256,
                "SHA512" => OtpHashMode.Sha512,
                _ => throw Fault("its algorithm must be SHA1, SHA256 or SHA512"),
            },
            Digits = isSteam ? 0 : (int)Number("digits", 6, 6, 8),
            Period = Number("period", 30, 1, int.MaxValue),
            IsSteam = isSteam,
        };
    }

    /// <summary>Issuers write SHA-1, SHA_1 and HmacSHA1 too.</summary>
    private string? Algorithm() =>
        Parameter("algorithm")
            ?.Replace("HMAC", "", StringComparison.Ordinal)
            .Replace("-", "", StringComparison.Ordinal)
            .Replace("_", "", StringComparison.Ordinal);

    private string Base32Secret()
    {
        var secret = string.Concat(
                (Parameter("secret") ?? "").Where(c => !char.IsWhiteSpace(c) && c is not ('-' or '+'))
            )
            .TrimEnd('=');
        return secret.Length < 2 ? throw Fault("it has no secret")
            : secret.All(c => c is (>= 'A' and <= 'Z') or (>= '2' and <= '7')) ? secret
            : throw Fault("its secret is not base32, which has only letters and the digits 2 to 7");
    }

    /// <summary>In capitals; null if it is missing or empty.</summary>
    private string? Parameter(string name)
    {
        var written = Array.Find(parameters, parameter => IsNamed(parameter, name))?[(name.Length + 1)..] ?? "";

        // A fragment, or a comment, is no part of the value.
        var value = Uri.UnescapeDataString(written.Split('#')[0]).Trim();
        return value.Length > 0 ? value.ToUpperInvariant() : null;
    }

    private long Number(string name, long usual, long least, long most) =>
        Parameter(name) is not { } text ? usual
        : long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
        && number >= least
        && number <= most
            ? number
        : throw Fault($"its {name} must be a number from {least} to {most}");

    private string With(string name, string value)
    {
        var changed = parameters.ToList();
        var at = changed.FindIndex(parameter => IsNamed(parameter, name));
        if (at >= 0)
        {
            changed[at] = string.Join('#', [$"{name}={value}", .. changed[at].Split('#').Skip(1)]);
        }
        else
        {
            // Behind a fragment it would be no part of the query.
            changed.Insert(changed[^1].Contains('#') ? 0 : changed.Count, $"{name}={value}");
        }

        return $"{head}?{string.Join('&', changed)}";
    }

    private FoostoreException Fault(string cause) =>
        new(
            Failure.Refused,
            $"The one-time code key in '{entryName}' cannot be used: {cause}. "
                + $"Set it again with 'foostore field set NAME {fieldKey}'.",
            new FormatException(cause)
        );
}
