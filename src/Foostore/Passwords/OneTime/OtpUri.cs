using System.Globalization;
using OtpNet;

namespace Foostore.Passwords.OneTime;

/// <summary>An <c>otpauth://</c> URI, a <c>steam://</c> one or a bare base32 secret, as people paste them.</summary>
internal sealed class OtpUri
{
    public const string Scheme = "otpauth://";
    private const string SteamScheme = "steam://";

    private readonly string entryName;
    private readonly string head;
    private readonly string[] parameters;

    public OtpUri(string entryName, string text)
    {
        this.entryName = entryName;
        text = text.Trim().Trim('"', '\'');
        var isSteam = text.StartsWith(SteamScheme, StringComparison.OrdinalIgnoreCase);
        if (!text.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase))
        {
            text = $"{Scheme}totp/{Uri.EscapeDataString(entryName)}?secret={Uri.EscapeDataString(Uri.UnescapeDataString(isSteam ? text[SteamScheme.Length..] : text))}"
                + (isSteam ? "&digits=5&encoder=steam" : "");
        }

        var query = text.LastIndexOf('?');
        (head, parameters) = query < 0 ? (text, []) : (text[..query], text[(query + 1)..].Replace("&amp;", "&", StringComparison.Ordinal).Split('&'));
        Key = ReadKey();
    }

    public OtpKey Key { get; }

    /// <summary>The URI with its secret tidied, as authenticator apps want it.</summary>
    public string ForEnrolment => With("secret", Base32Secret()).Replace(" ", "%20", StringComparison.Ordinal);

    public string WithCounter(long counter) => With("counter", counter.ToString(CultureInfo.InvariantCulture));

    private static bool IsNamed(string parameter, string name) => parameter.StartsWith(name + "=", StringComparison.OrdinalIgnoreCase);

    private OtpKey ReadKey()
    {
        var type = head[Scheme.Length..].Split('/')[0].ToLowerInvariant();
        var isSteam = type == "steam" || Parameter("encoder") == "STEAM" || (Parameter("issuer") == "STEAM" && Parameter("digits") == "5");
        return new OtpKey
        {
            Counter = type is "totp" or "steam" ? null : type == "hotp" ? Number("counter", 0, 0, long.MaxValue - 1) : throw Fault("its type must be totp, hotp or steam"),
            Secret = Base32Encoding.ToBytes(Base32Secret()),
            Hash = Parameter("algorithm")?.Replace("-", "", StringComparison.Ordinal) switch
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

    private string Base32Secret()
    {
        var secret = string.Concat((Parameter("secret") ?? "").Where(c => !char.IsWhiteSpace(c) && c is not ('-' or '+'))).TrimEnd('=');
        return secret.Length < 2 ? throw Fault("it has no secret")
            : secret.All(c => c is (>= 'A' and <= 'Z') or (>= '2' and <= '7')) ? secret
            : throw Fault("its secret is not base32, which has only letters and the digits 2 to 7");
    }

    /// <summary>In capitals; null if it is missing or empty.</summary>
    private string? Parameter(string name) =>
        Array.Find(parameters, parameter => IsNamed(parameter, name))?[(name.Length + 1)..] is { Length: > 0 } value ? Uri.UnescapeDataString(value).Trim().ToUpperInvariant() : null;

    private long Number(string name, long usual, long least, long most) =>
        Parameter(name) is not { } text ? usual
        : long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number >= least && number <= most ? number
        : throw Fault($"its {name} must be a number from {least} to {most}");

    private string With(string name, string value)
    {
        var at = Array.FindIndex(parameters, parameter => IsNamed(parameter, name));
        string[] changed = at < 0 ? [.. parameters, $"{name}={value}"] : [.. parameters[..at], $"{name}={value}", .. parameters[(at + 1)..]];
        return $"{head}?{string.Join('&', changed)}";
    }

    private FoostoreException Fault(string cause) =>
        FoostoreException.Refused($"The one-time code key in '{entryName}' cannot be used: {cause}. Set it again with 'foostore field set NAME otp'.");
}
