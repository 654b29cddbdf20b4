using Foostore.Entries;
using Foostore.Text;

namespace Foostore.Passwords.OneTime;

/// <summary>
/// The one-time code key of an entry: its <c>otp:</c> field, or else a line with an <c>otpauth://</c> URI.
/// People comment out a key that they have replaced, so comments never count.
/// </summary>
internal sealed class OtpEntry
{
    private static readonly string[] CommentMarks = ["#", ";", "// ", "//otpauth", "//otp:", "<!--"];

    private readonly Func<string, byte[]> rewrite;

    /// <param name="chosenKey">The one field to read, in place of the usual places.</param>
    public OtpEntry(string name, EntryFields fields, string? chosenKey = null)
    {
        var candidates = chosenKey is null ? fields.Usual(UsualKeys.Otp) : [(chosenKey, fields.Get(chosenKey) ?? "")];
        foreach (var (key, value) in candidates)
        {
            var lines = value.Split('\n');
            var live = string.Join('\n', lines.Where(line => !IsComment(line)));
            if (!string.IsNullOrWhiteSpace(live))
            {
                Uri = new OtpUri(name, live, chosenKey ?? UsualKeys.Otp[0]);
                if (chosenKey is not null)
                {
                    RefuseChanceWord(name, chosenKey, live);
                }

                rewrite = uri => fields.Set(key, string.Join('\n', [uri, .. lines.Where(IsComment)]));
                return;
            }
        }

        if (chosenKey is not null)
        {
            throw FoostoreException.NotFound(
                $"'{name}' has no field '{chosenKey}', or nothing in it. 'foostore field ls' lists an entry's keys."
            );
        }

        var text = LosslessUtf8.Decode(fields.Content);
        var places = UrisIn(text).OrderByDescending(place => place.StartsLine).ToList();
        if (places is not [var (start, end, _), ..])
        {
            throw FoostoreException.NotFound(
                $"'{name}' has no otp field and no {OtpUri.Scheme} line, comments aside. "
                    + "Add the site's secret with 'foostore field set NAME otp'."
            );
        }

        Uri = new OtpUri(name, text[start..end]);
        rewrite = uri => LosslessUtf8.Encode(text[..start] + uri + text[end..]);
    }

    public OtpUri Uri { get; }

    /// <summary>The entry's content with another HOTP counter.</summary>
    public byte[] WithCounter(long counter) => rewrite(Uri.WithCounter(counter));

    /// <summary>A user's name is base32 by chance, and its code would be a wrong answer.</summary>
    private static void RefuseChanceWord(string name, string key, string value)
    {
        if (!value.Contains("://", StringComparison.Ordinal) && OtpUri.FaultOf(value) is { } fault)
        {
            throw FoostoreException.Refused(
                $"'{key}' in '{name}' looks like no key for one-time codes: {fault}. "
                    + $"If it is one, write it as an {OtpUri.Scheme} URI."
            );
        }
    }

    private static bool IsComment(string line) =>
        CommentMarks.Any(mark => line.AsSpan().TrimStart(" \t\uFEFF").StartsWith(mark));

    private static IEnumerable<(int Start, int End, bool StartsLine)> UrisIn(string text)
    {
        var lineStart = 0;
        foreach (var line in text.Split('\n', '\r'))
        {
            var at = line.IndexOf(OtpUri.Scheme, StringComparison.OrdinalIgnoreCase);
            var before = line[..Math.Max(at, 0)];
            var followsMark = before.EndsWith('#') || before.Contains(" # ", StringComparison.Ordinal);
            if (at >= 0 && !IsComment(line) && !followsMark)
            {
                var length = line.AsSpan(at).IndexOf(before.EndsWith('<') ? '>' : '"');
                var end = length < 0 ? line.Length : at + length;
                yield return (lineStart + at, lineStart + end, before is "" or "\uFEFF");
            }

            lineStart += line.Length + 1;
        }
    }
}
