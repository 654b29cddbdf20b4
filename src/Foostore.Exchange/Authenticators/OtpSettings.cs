using System.Globalization;

namespace Foostore.Exchange.Authenticators;

/// <summary>
/// A key for one-time codes as an export spells it. What foostore cannot compute is passed on as it is,
/// so that <c>otp</c> refuses it and gives no wrong code.
/// </summary>
internal sealed class OtpSettings
{
    /// <summary>Base32.</summary>
    public required string Secret { get; init; }

    /// <summary>Empty for TOTP. The other settings too are empty where they have their usual value.</summary>
    public string Type { get; init; } = "";

    public string Algorithm { get; init; } = "";

    public string Digits { get; init; } = "";

    public string Period { get; init; } = "";

    public string Counter { get; init; } = "";

    /// <summary>Mobile-OTP and Yandex mix a PIN into the code.</summary>
    public string Pin { get; init; } = "";

    public static string Spell(ulong number) => number.ToString(CultureInfo.InvariantCulture);

    public OtpAccount For(string issuer, string account)
    {
        var type = Or(Type, "totp").ToLowerInvariant();
        var isSteam = type == "steam";
        (string Name, string Value)[] parameters =
        [
            ("secret", Secret.Trim().TrimEnd('=').ToUpperInvariant()),
            ("issuer", issuer),
            ("algorithm", Or(Algorithm, "SHA1").ToUpperInvariant()),
            ("digits", isSteam ? "5" : Or(Digits, "6")),
            type == "hotp" ? ("counter", Or(Counter, "0")) : ("period", Or(Period, "30")),
            ("encoder", isSteam ? "steam" : ""),
            ("pin", Pin),
        ];
        var query = parameters
            .Where(parameter => parameter.Value.Length > 0)
            .Select(parameter => $"{parameter.Name}={Uri.EscapeDataString(parameter.Value)}");
        var label = string.Join(
            ':',
            new[] { issuer, account }.Where(part => part.Length > 0).Select(Uri.EscapeDataString)
        );
        var uri = $"otpauth://{Uri.EscapeDataString(isSteam ? "totp" : type)}/{label}?{string.Join('&', query)}";
        return new OtpAccount(issuer, account, uri);
    }

    private static string Or(string value, string usual) => value.Trim() is { Length: > 0 } given ? given : usual;
}
