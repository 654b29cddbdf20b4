using Foostore.Entries;
using Foostore.Text;

namespace Foostore.Passwords.OneTime;

/// <summary>The one-time code key of an entry: its <c>otp:</c> field, or else the first line with an <c>otpauth://</c> URI.</summary>
internal sealed class OtpEntry
{
    private readonly Func<string, byte[]> rewrite;

    public OtpEntry(string name, EntryFields fields)
    {
        if (fields.Usual(UsualKeys.Otp).FirstOrDefault() is ({ } key, var value))
        {
            Uri = new OtpUri(name, value);
            rewrite = uri => fields.Set(key, uri);
            return;
        }

        var text = LosslessUtf8.Decode(fields.Content);
        var start = text.IndexOf(OtpUri.Scheme, StringComparison.OrdinalIgnoreCase);
        if (start < 0)
        {
            throw FoostoreException.NotFound($"'{name}' has no otp field and no {OtpUri.Scheme} line. Add the site's secret with 'foostore field set NAME otp'.");
        }

        var end = text.AsSpan(start).IndexOfAny('\r', '\n', '"') is >= 0 and var length ? start + length : text.Length;
        Uri = new OtpUri(name, text[start..end]);
        rewrite = uri => LosslessUtf8.Encode(text[..start] + uri + text[end..]);
    }

    public OtpUri Uri { get; }

    /// <summary>The entry's content with another HOTP counter.</summary>
    public byte[] WithCounter(long counter) => rewrite(Uri.WithCounter(counter));
}
