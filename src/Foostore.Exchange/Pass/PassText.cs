using Foostore.Entries;
using Foostore.Entries.Json;
using Foostore.Text;

namespace Foostore.Exchange.Pass;

/// <summary>
/// To pass, the first line is the password, whatever it holds.
/// Content is changed only where foostore would see another.
/// </summary>
internal static class PassText
{
    public static byte[] Import(byte[] content)
    {
        if (!ContentKind.IsText(content) || content.Length == 0 || content.AsSpan().StartsWith("GOPASS-SECRET-1.0"u8))
        {
            return content;
        }

        return PassOtp.WithCurrentCounter(WithPasswordSettled(content));
    }

    public static byte[] Export(byte[] content)
    {
        var found = PasswordRule.Locate(content);
        if (
            content.Length == 0
            || found?.Source is PasswordSource.FirstLine or PasswordSource.FirstLineLikeField
            || JsonPart.TryParseMap(content) is not null
        )
        {
            return content;
        }

        // A password of several lines cannot be a first line, and stays in its field.
        var staysInField = found is not null && found.Value.AsSpan().ContainsAny('\r', '\n');
        var first = staysInField ? null : found?.Value;
        var rest = staysInField ? content : EntryText.WithoutPassword(content, found);

        // Below the first line, a byte order mark would become part of a field's key.
        return [.. LosslessUtf8.Encode(first + "\n"), .. LosslessUtf8.WithoutMark(rest)];
    }

    private static byte[] WithPasswordSettled(byte[] content)
    {
        var (first, rest) = SplitFirstLine(content);
        var found = PasswordRule.Locate(content);

        // A field settles it for every reader, however it weighs a word with a colon.
        var isPlain =
            found?.Source == PasswordSource.FirstLine && found.Value == first && !PasswordRule.HasColonWord(content);

        // A generated password may be '{}', but never has a member.
        var isJson = JsonPart.TryParseMap(content) is { } map && (rest.Length > 0 || map.Children.Count > 0);
        if (isPlain || isJson || first.StartsWith("otpauth://", StringComparison.Ordinal))
        {
            return content;
        }

        // The empty line keeps an indented second line from continuing the field.
        return
        [
            .. TextFields.Build([("password", first)]),
            .. rest is [(byte)' ' or (byte)'\t', ..] ? "\n"u8 : [],
            .. rest,
        ];
    }

    private static (string First, byte[] Remainder) SplitFirstLine(byte[] content) =>
        Array.IndexOf(content, (byte)'\n') is >= 0 and var end
            ? (
                LosslessUtf8.Decode(content.AsSpan(0, end > 0 && content[end - 1] == '\r' ? end - 1 : end)),
                content[(end + 1)..]
            )
            : (LosslessUtf8.Decode(content), []);
}
