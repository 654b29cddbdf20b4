using System.Text;
using System.Text.RegularExpressions;

namespace Foostore.Entries;

/// <summary>Respells what Ruby's and Go's regular expressions have and .NET's lack.</summary>
internal static class ForeignPattern
{
    private const string HexDigits = "0-9A-Fa-f";

    public static string Translate(string pattern)
    {
        var result = new StringBuilder();
        var firstMember = -1;
        for (var at = 0; at < pattern.Length; )
        {
            var isInClass = firstMember >= 0;
            var (length, spelling) = Next(pattern.AsSpan(at), isInClass);
            if (!isInClass && spelling == "[")
            {
                firstMember = pattern.AsSpan(at).StartsWith("[^") ? at + 2 : at + 1;
            }
            else if (isInClass && spelling == "]" && at > firstMember)
            {
                firstMember = -1;
            }

            result.Append(spelling);
            at += length;
        }

        return result.ToString();
    }

    /// <summary>How many characters make the next element, and its spelling.</summary>
    private static (int Length, string Spelling) Next(ReadOnlySpan<char> rest, bool isInClass)
    {
        if (isInClass && Enclosed(rest, "[:", ":]") is { } name && Members(name) is { } members)
        {
            return (name.Length + 4, members);
        }

        if (Enclosed(rest, @"\p{", "}") is { } property && Members(property.ToLowerInvariant()) is { } alike)
        {
            return (property.Length + 4, AsClass(alike, isInClass));
        }

        if (Enclosed(rest, @"\x{", "}") is { Length: > 0 and <= 4 } code)
        {
            return (code.Length + 4, @"\u" + code.PadLeft(4, '0'));
        }

        if (rest.StartsWith(@"\Q"))
        {
            var quoted = Enclosed(rest, @"\Q", @"\E") ?? rest[2..].ToString();
            return (quoted.Length + 4, Regex.Escape(quoted));
        }

        return rest switch
        {
            ['\\', 'h', ..] => (2, AsClass(HexDigits, isInClass)),
            ['\\', 'p' or 'P', >= 'A' and <= 'Z', ..] => (3, $"{rest[..2]}{{{rest[2]}}}"),
            ['\\', _, ..] => (2, rest[..2].ToString()),
            ['(', '?', 'P', '<', ..] when !isInClass => (4, "(?<"),
            _ => (1, rest[..1].ToString()),
        };
    }

    private static string AsClass(string members, bool isInClass) => isInClass ? members : $"[{members}]";

    private static string? Enclosed(ReadOnlySpan<char> text, string opening, string closing)
    {
        var length = text.StartsWith(opening) ? text[opening.Length..].IndexOf(closing) : -1;
        return length < 0 ? null : text.Slice(opening.Length, length).ToString();
    }

    /// <summary>A POSIX class. Letters are those of any script, as in Ruby.</summary>
    private static string? Members(string name) =>
        name switch
        {
            "alnum" => @"\p{L}\d",
            "^alnum" => @"\W\p{Pc}\p{M}",
            "alpha" => @"\p{L}",
            "^alpha" => @"\P{L}",
            "ascii" => @"\x00-\x7F",
            "^ascii" => @"\x80-\uFFFF",
            "blank" => @"\t\p{Zs}",
            "^blank" => @"\S\n-\r",
            "cntrl" or "^print" => @"\p{Cc}",
            "^cntrl" or "print" => @"\P{Cc}",
            "digit" => @"\d",
            "^digit" => @"\D",
            "graph" => @"!-~\xA1-\uFFFF",
            "^graph" => @"\x00-\x20\x7F-\xA0",
            "lower" => @"\p{Ll}",
            "^lower" => @"\P{Ll}",
            "punct" => @"!-/:-@\x5B-`{-~",
            "^punct" => @"\x00-\x200-9A-Za-z\x7F-\uFFFF",
            "space" => @"\s",
            "^space" => @"\S",
            "upper" => @"\p{Lu}",
            "^upper" => @"\P{Lu}",
            "word" => @"\w",
            "^word" => @"\W",
            "xdigit" => HexDigits,
            "^xdigit" => @"\x00-/:-@G-`g-\uFFFF",
            _ => null,
        };
}
