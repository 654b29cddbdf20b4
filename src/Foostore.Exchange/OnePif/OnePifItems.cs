using System.Globalization;
using System.Text;
using System.Text.Json;

namespace Foostore.Exchange.OnePif;

/// <summary>The syntax of 1PIF: JSON objects, each followed by a line that is always the same.</summary>
internal static class OnePifItems
{
    private const string Separator = "***5642bee8-a5ff-11dc-8314-0800200c9a66***";

    /// <summary>The first item may be longer than the start of the file that is looked at.</summary>
    public static bool AreIn(string start)
    {
        bool Holds(string mark) => start.Contains(mark, StringComparison.OrdinalIgnoreCase);
        return Holds($"\n{Separator}")
            || Holds($"\r{Separator}")
            || (Holds("\"secureContents\":{") && Holds("\"uuid\":"));
    }

    public static List<JsonElement> Parse(string text)
    {
        List<JsonElement> items = [];
        var item = new StringBuilder();
        var firstLine = 0;
        void Finish()
        {
            if (item.Length > 0)
            {
                ExchangeLimits.CheckRecordCount(items.Count + 1);
                var what = $"The item from line {firstLine} of the 1PIF export";
                using var document = LenientJson.Parse(EscapeControls(item.ToString()), what);
                items.Add(document.RootElement.Clone());
                item.Clear();
            }
        }

        using var reader = new StringReader(text);
        for (var number = 1; reader.ReadLine() is { } line; number++)
        {
            if (line.AsSpan().Trim().Equals(Separator, StringComparison.OrdinalIgnoreCase))
            {
                Finish();
            }
            else if (item.Length > 0 || !string.IsNullOrWhiteSpace(line))
            {
                firstLine = item.Length == 0 ? number : firstLine;
                item.Append(line).Append('\n');
            }
        }

        Finish();
        return items;
    }

    /// <summary>Some versions leave line breaks and tabs in strings as they are, which JSON forbids.</summary>
    private static string EscapeControls(string json)
    {
        var escaped = new StringBuilder(json.Length);
        var (inString, followsBackslash) = (false, false);
        foreach (var c in json)
        {
            if (inString && c < ' ')
            {
                escaped.Append(CultureInfo.InvariantCulture, $"\\u{(int)c:x4}");
            }
            else
            {
                escaped.Append(c);
            }

            inString ^= c == '"' && !followsBackslash;
            followsBackslash = c == '\\' && !followsBackslash;
        }

        return escaped.ToString();
    }
}
