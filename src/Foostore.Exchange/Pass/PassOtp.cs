using System.Text;
using Foostore.Entries;
using Foostore.Entries.Json;
using Foostore.Passwords.OneTime;
using Base32Encoding = OtpNet.Base32Encoding;
using OtpHashMode = OtpNet.OtpHashMode;

namespace Foostore.Exchange.Pass;

/// <summary>pass-otp reads no field: only the first line that starts with an <c>otpauth://</c> URI.</summary>
internal static class PassOtp
{
    public const string Unreadable = "pass-otp cannot give the one-time codes of";

    /// <summary>The text with its key on such a line, or null if pass-otp cannot use that key.</summary>
    public static byte[]? WithLine(byte[] text, string name)
    {
        if (KeyIn(text, name, out var isBroken) is not { } uri)
        {
            return isBroken ? null : text;
        }

        if (
            uri.Key.IsSteam
            || uri.Key is { Counter: not null, Hash: not OtpHashMode.Sha1 }
            || JsonPart.TryParseMap(text) is not null
        )
        {
            return null;
        }

        var lines = Encoding.UTF8.GetString(text).Split('\n').ToList();
        var line = Spell(uri, name);
        var present = lines.FindIndex(other => other.TrimStart().StartsWith(OtpUri.Scheme, StringComparison.Ordinal));
        if (present >= 0 && lines[present] == line)
        {
            return text;
        }

        // It goes last, since scripts count on the second line, unless another would be found first.
        var last = lines[^1].Length == 0 ? lines.Count - 1 : lines.Count;
        lines.Insert(present >= 0 ? 1 : last, line);
        return present == 0 ? null : Encoding.UTF8.GetBytes(string.Join('\n', lines));
    }

    /// <summary>pass-otp counts on in its line, where foostore would read the field that was left behind.</summary>
    public static byte[] WithCurrentCounter(byte[] content)
    {
        var line = TextFields
            .OtherLines(content)
            .FirstOrDefault(other => other.StartsWith(OtpUri.Scheme + "hotp", StringComparison.Ordinal));
        if (line is null || OtpUri.FaultOf(line) is not null || KeyIn(content, "", out _) is not { } own)
        {
            return content;
        }

        var used = new OtpUri("", line).Key;
        return used.Secret.AsSpan().SequenceEqual(own.Key.Secret) && used.Counter > own.Key.Counter
            ? new OtpEntry("", new EntryFields("", content)).WithCounter(used.Counter.Value + 1)
            : content;
    }

    private static OtpUri? KeyIn(byte[] content, string name, out bool isBroken)
    {
        isBroken = false;
        var fields = new EntryFields(name, content);
        if (!fields.Usual(UsualKeys.Otp).Any() && content.AsSpan().IndexOf("otpauth://"u8) < 0)
        {
            return null;
        }

        try
        {
            return new OtpEntry(name, fields).Uri;
        }
        catch (FoostoreException error)
        {
            isBroken = error.Failure != Failure.NotFound;
            return null;
        }
    }

    /// <summary>pass-otp is strict about the label, and hands the settings to a shell as they are written.</summary>
    private static string Spell(OtpUri uri, string name)
    {
        var (key, written) = (uri.Key, uri.ForEnrolment);
        var query = written.LastIndexOf('?', written.IndexOf("secret=", StringComparison.OrdinalIgnoreCase));
        var label = written[OtpUri.Scheme.Length..query].Split('/', 2).ElementAtOrDefault(1) ?? "";
        var isUsable =
            label.Trim(':').Length > 0
            && label.Count(c => c == ':') < 2
            && !label.Any(c => c == '?' || char.IsWhiteSpace(c));
        var settings = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase)
        {
            ["secret"] = Base32Encoding.ToString(key.Secret).TrimEnd('='),
            ["algorithm"] = key.Hash.ToString().ToUpperInvariant(),
            ["digits"] = $"{key.Digits}",
            ["period"] = $"{key.Period}",
            ["counter"] = $"{key.Counter ?? 0}",
        };
        var pairs = written[(query + 1)..].Split('&').Select(pair => pair.Split('=', 2)).ToList();
        if (
            key.Counter is not null
            && !pairs.Exists(pair => pair[0].Equals("counter", StringComparison.OrdinalIgnoreCase))
        )
        {
            pairs.Add(["counter"]);
        }

        var parameters = pairs.Select(pair =>
            settings.TryGetValue(pair[0], out var value)
                ? $"{pair[0].ToLowerInvariant()}={value}"
                : string.Join('=', pair.Select(part => Uri.EscapeDataString(Uri.UnescapeDataString(part))))
        );
        return $"{OtpUri.Scheme}{(key.Counter is null ? "totp" : "hotp")}/{(isUsable ? label : Uri.EscapeDataString(name))}"
            + $"?{string.Join('&', parameters)}";
    }
}
