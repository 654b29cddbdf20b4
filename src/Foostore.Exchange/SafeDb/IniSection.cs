using Foostore.Text;

namespace Foostore.Exchange.SafeDb;

/// <summary>One book's part of a master or branch index.</summary>
internal sealed record IniSection(string File, string Name, Dictionary<string, string> Values)
{
    private const int SizeLimit = 1 << 20;

    public string? this[string key] => Values.GetValueOrDefault(key);

    public static IEnumerable<IniSection> ReadBooks(string file) =>
        Parse(file, SavedText.ReadFile(file, SizeLimit)).Where(section => section["crypt.cipher"] is not null);

    public static List<IniSection> Parse(string file, string text)
    {
        List<IniSection> sections = [];
        foreach (var line in text.Split(['\r', '\n'], StringSplitOptions.TrimEntries))
        {
            if (line is ['[', .. var name, ']'])
            {
                sections.Add(new IniSection(file, name.Trim(), new(StringComparer.OrdinalIgnoreCase)));
            }
            else if (sections.Count > 0 && line.Split('=', 2, StringSplitOptions.TrimEntries) is [var key, var value])
            {
                sections[^1].Values[key] = value;
            }
        }

        return sections;
    }

    public FoostoreException Bad(string key) =>
        FoostoreException.Damaged(
            $"In '{File}', {key} of [{Name}] is missing or malformed. Restore the file from a backup."
        );
}
