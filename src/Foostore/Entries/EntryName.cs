using System.Text;
using Foostore.Text;

namespace Foostore.Entries;

/// <summary>The vault's rules for names: NFC, parts between slashes, nothing that could mislead as a path.</summary>
internal static class EntryName
{
    public const int MostBytes = 1024;

    /// <summary>Tidies <c>./a</c> and <c>a//b</c>, and refuses any other bad name.</summary>
    public static string Parse(string name)
    {
        var tidy = Tidy(name);
        return Fault(tidy) is { } fault ? throw Unusable(name, fault) : tidy;
    }

    /// <summary>Whether <see cref="Parse"/> would give it back as it is.</summary>
    public static bool IsValid(string name) => Fault(name) is null && Tidy(name) == name;

    /// <summary>The form to look a name up in. It need not be a valid name.</summary>
    public static string Tidy(string name)
    {
        if (name.Contains("//", StringComparison.Ordinal) || name.Contains("./", StringComparison.Ordinal))
        {
            var parts = name.Split('/');
            name = string.Join(
                '/',
                parts.Where((part, at) => at == parts.Length - 1 || (part != "." && (part.Length > 0 || at == 0)))
            );
        }

        return Nfc.Normalize(name);
    }

    /// <summary>The nearest valid name to any text, with <paramref name="suffix"/> after it.</summary>
    public static string Repair(string name, string suffix = "")
    {
        var parts = Nfc.Normalize(name).Split('/').Where(part => part is not ("" or "." or ".."));
        var repaired = new StringBuilder();
        var room = MostBytes - Encoding.UTF8.GetByteCount(suffix);
        foreach (
            var rune in string.Join('/', parts)
                .EnumerateRunes()
                .TakeWhile(rune => (room -= rune.Utf8SequenceLength) >= 0)
        )
        {
            repaired.Append(Rune.IsControl(rune) || rune == Rune.ReplacementChar ? "_" : rune.ToString());
        }

        // Cutting may have left a last part that is empty or only dots.
        var text = repaired.ToString();
        return (text.Split('/')[^1] is "" or "." or ".." ? text.TrimEnd('.', '/') : text) is { Length: > 0 } kept
            ? kept + suffix
            : "unnamed" + suffix;
    }

    public static FoostoreException Unusable(string name, string fault) =>
        FoostoreException.Refused(
            $"'{(name.Length > 100 ? name[..100] + "..." : name)}' cannot name an entry: {fault}. Choose another name."
        );

    private static string? Fault(string tidy) =>
        tidy.Length == 0 ? "it is empty"
        : tidy[0] == '/' ? "it starts with '/'"
        : tidy[^1] == '/' ? "it ends in '/', as a folder does"
        : tidy.Split('/').Any(part => part is "." or "..") ? "it has a part that is '.' or '..'"
        : tidy.Any(char.IsControl) ? "it holds a control character"
        : !IsUnicode(tidy) ? "it is not valid Unicode"
        : Encoding.UTF8.GetByteCount(tidy) > MostBytes ? $"it is longer than {MostBytes:N0} bytes"
        : null;

    private static bool IsUnicode(string text) =>
        Ascii.IsValid(text) || Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text)) == text;
}
