using System.Text;
using OtpNet;

namespace Foostore.Exchange.Kdbx;

/// <summary>
/// Turns the ways in which KeePass programs keep one-time code settings into an <c>otpauth://</c> address.
/// </summary>
internal static class KeePassOtp
{
    /// <summary>Sets the item's <see cref="Credential.Otp"/> from whichever style it has.</summary>
    public static void Gather(Credential item)
    {
        string Field(string key) => item.Fields.Find(field => field.Key == key).Value ?? "";

        if (item.Otp.Contains("key=", StringComparison.Ordinal) && !item.Otp.Contains("://", StringComparison.Ordinal))
        {
            var query = item
                .Otp.Split('&')
                .Select(pair => pair.Split('=', 2))
                .ToLookup(pair => pair[0], pair => Uri.UnescapeDataString(pair[^1]));
            string Setting(string key) => query[key].FirstOrDefault("");
            item.Otp = Setting("type").Equals("hotp", StringComparison.OrdinalIgnoreCase)
                ? item.Otp
                : Address(item.Title, Setting("key"), Setting("step"), Setting("size"), Setting("otpHashMode"));
        }
        else if (item.Otp.Length == 0 && TakeKeePassSecret(item) is { } secret)
        {
            item.Otp = Address(
                item.Title,
                secret,
                Field("TimeOtp-Period"),
                Field("TimeOtp-Length"),
                Field("TimeOtp-Algorithm")
            );
        }
        else if (item.Otp.Length == 0 && Field("TOTP Seed") is { Length: > 0 } seed)
        {
            var settings = (Field("TOTP Settings") + ";").Split(';');
            item.Otp = Address(item.Title, seed, settings[0], settings[1], "");
        }
    }

    /// <summary>
    /// KeePassXC reads only an address from its <c>otp</c> field, where foostore also takes a bare secret.
    /// </summary>
    public static string AsAddress(string otp, string title) =>
        otp.StartsWith("steam://", StringComparison.OrdinalIgnoreCase)
            ? Address(title, otp["steam://".Length..], "", "S", "")
        : otp.Length > 0 && otp.All(c => char.IsAsciiLetter(c) || c is (>= '2' and <= '7') or ' ' or '=')
            ? Address(title, otp, "", "", "")
        : otp;

    // A secret in another spelling than the address has would not be censored with it, so its field goes.
    private static string? TakeKeePassSecret(Credential item)
    {
        foreach (var (key, value) in item.Fields.Where(field => field.Value.Length > 0).ToList())
        {
            if (key == "TimeOtp-Secret-Base32")
            {
                return value;
            }

            if (Bytes(key, value) is { Length: > 0 } bytes)
            {
                item.Fields.Remove((key, value));
                return Base32Encoding.ToString(bytes);
            }
        }

        return null;
    }

    private static byte[]? Bytes(string key, string value)
    {
        try
        {
            return key switch
            {
                "TimeOtp-Secret" => Encoding.UTF8.GetBytes(value),
                "TimeOtp-Secret-Hex" => Convert.FromHexString(value.Replace(" ", "", StringComparison.Ordinal)),
                "TimeOtp-Secret-Base64" => Convert.FromBase64String(value),
                _ => null,
            };
        }
        catch (FormatException)
        {
            return null;
        }
    }

    private static string Address(string title, string secret, string period, string digits, string algorithm)
    {
        (string Name, string Value)[] settings =
        [
            ("secret", string.Concat(secret.Where(c => c is not (' ' or '=')))),
            ("period", period),
            ("digits", digits == "S" ? "5" : digits),
            (
                "algorithm",
                algorithm
                    .ToUpperInvariant()
                    .Replace("HMAC", "", StringComparison.Ordinal)
                    .Replace("-", "", StringComparison.Ordinal)
            ),
            ("encoder", digits == "S" ? "steam" : ""),
        ];
        return $"otpauth://totp/{Uri.EscapeDataString(title)}?"
            + string.Join(
                '&',
                settings
                    .Where(setting => setting.Value.Length > 0)
                    .Select(setting => $"{setting.Name}={Uri.EscapeDataString(setting.Value.Trim())}")
            );
    }
}
