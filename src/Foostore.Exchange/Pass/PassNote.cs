using System.Buffers.Text;
using System.Text;
using Foostore.Entries;

namespace Foostore.Exchange.Pass;

/// <summary>
/// How an import gets an exported entry's very bytes back. An OpenPGP message holds a file name, encrypted, which pass
/// never shows and drops when it changes the entry; an export puts the <see cref="EntryLayout"/> there.
/// </summary>
internal static class PassNote
{
    public const string AsItIs = "foostore";

    private const string Prefix = "foostore-";
    private const int LongestName = 255;

    /// <summary>Empty where no note is needed, and null where none would do.</summary>
    public static string? For(byte[] content, byte[] exported)
    {
        if (PassText.Import(exported).AsSpan().SequenceEqual(content))
        {
            return "";
        }

        if (exported.AsSpan().SequenceEqual(content))
        {
            return AsItIs;
        }

        if (EntryLayout.Describe(content, Values(exported)) is not { } layout || !HoldsNoSecret(layout))
        {
            return null;
        }

        var note = Prefix + Base64Url.EncodeToString(Encoding.UTF8.GetBytes(layout));
        return note.Length <= LongestName && Import(exported, note).AsSpan().SequenceEqual(content) ? note : null;
    }

    public static byte[] Import(byte[] text, string note)
    {
        if (note == AsItIs)
        {
            return text;
        }

        var encoded = note.StartsWith(Prefix, StringComparison.Ordinal) ? note[Prefix.Length..] : "";
        var layout = Base64Url.IsValid(encoded) ? Encoding.UTF8.GetString(Base64Url.DecodeFromChars(encoded)) : "";
        return layout.Length > 0 && EntryLayout.Apply(layout, Values(text)) is { } content && IsExport(text, content)
            ? content
            : PassText.Import(text);
    }

    // The line for pass-otp is labelled with the entry's name, which may have changed since.
    private static bool IsExport(byte[] text, byte[] content)
    {
        var expected = Lines(PassText.Export(content));
        var found = Lines(text);
        return found.Length <= expected.Length + 1 && found.Where(IsNoKey).SequenceEqual(expected.Where(IsNoKey));
    }

    private static bool IsNoKey(string line) => !line.StartsWith("otpauth://", StringComparison.Ordinal);

    private static string[] Lines(byte[] text) => Encoding.UTF8.GetString(text).Split('\n');

    /// <summary>The note goes to gpg as an argument, which other users can see.</summary>
    private static bool HoldsNoSecret(string layout) =>
        EntryLayout
            .LiteralText(layout)
            .Split([':', ' ', '\t', '\r', '\n', '"', '\uFEFF'], StringSplitOptions.RemoveEmptyEntries)
            .All(UsualKeys.Password.Has);

    private static Dictionary<string, string> Values(byte[] text) => new() { [""] = Encoding.UTF8.GetString(text) };
}
