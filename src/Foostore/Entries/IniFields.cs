using System.Globalization;
using Foostore.Text;

namespace Foostore.Entries;

/// <summary>
/// Reads and changes an INI entry by <c>section.key</c>. A change leaves every other byte alone, and is refused unless
/// all values then read back as they should.
/// </summary>
internal sealed class IniFields(IniDocument document)
{
    private const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;

    public bool HasValues => document.HasValues;

    /// <summary>The entry is INI and nothing else.</summary>
    public bool IsWhole => document is { HasValues: true, HasTextFields: false };

    /// <summary>A line above the first section has no <c>section.key</c>.</summary>
    private List<IniField> Fields =>
        field ??= [.. document.Fields.Where(item => document.HasValues && item.Section is not null)];

    private string Text => document.Text;

    private string LineBreak =>
        Text.AsSpan(Math.Max(0, Text.AsSpan().IndexOfAny('\r', '\n'))) switch
        {
            ['\r', '\n', ..] => "\r\n",
            ['\r', ..] => "\r",
            _ => "\n",
        };

    public static IniFields? TryRead(byte[] content) =>
        content.Contains((byte)'[') && IniDocument.TryParse(LosslessUtf8.Decode(content)) is { IsIni: true } document
            ? new IniFields(document)
            : null;

    /// <summary>A name that is repeated gets a number, as an item of a JSON list does.</summary>
    public IEnumerable<string> Keys(string? parent = null)
    {
        var counts = Fields.CountBy(field => field.Name).ToDictionary();
        var seen = new Dictionary<string, int>();
        foreach (var name in Fields.Select(field => field.Name).Where(name => parent is null || IsUnder(name, parent)))
        {
            var number = seen[name] = seen.GetValueOrDefault(name, -1) + 1;
            yield return counts[name] > 1 ? $"{name}[{number}]" : name;
        }
    }

    public bool Has(string key) => Matches(key).Count > 0;

    public string? Get(string key) => Find(key)?.Value;

    /// <summary>Whether this key belongs among the sections. Any other is an ordinary <c>key: value</c> field.</summary>
    public bool Takes(string key)
    {
        var mayBeNote = !document.HasValues && (document.HasTextFields || document.Fields.Count > 0);
        return Has(key) || (!mayBeNote && SectionOf(key) is not null) || (IsWhole && key.Trim('.').Contains('.'));
    }

    public byte[] Set(string key, string value)
    {
        var expected = document.Fields.Select(field => (field.Name, field.Value)).ToList();
        if (Find(key) is { } old)
        {
            expected[document.Fields.TakeWhile(field => field != old).Count()] = (old.Name, value);
            return Checked(old.Value == value ? Text : Replace(old, value), expected, key);
        }

        var section = SectionOf(key) ?? key[..key.LastIndexOf('.')];
        var ownKey = key[(section.Length + 1)..];
        var (place, header) = PlaceIn(section);
        expected.Insert(document.Fields.Count(field => field.Start < place), ($"{section}.{ownKey}", value));
        var model = document.Fields.LastOrDefault(field => field.Start < place && !field.IsBare);
        var indent = model is null ? "" : IndentOf(model);
        var line = header + indent + ownKey + SignOf(model) + Spell(value, indent);
        var added = Text[place - 1] is '\r' or '\n' ? line + LineBreak : LineBreak + line;
        return Checked(Text.Insert(place, added), expected, key);
    }

    public byte[] Remove(string key)
    {
        var old = Find(key)!;
        var kept = document.Fields.Where(field => field != old).Select(field => (field.Name, field.Value));
        return Checked(Text[..old.Start] + Text[old.Next..], kept, key);
    }

    private static bool IsUnder(string name, string parent) =>
        name.StartsWith(parent, AnyCase) && name.AsSpan(parent.Length) is [] or ['.', ..];

    /// <summary>Programs disagree on which of two counts, so neither is picked.</summary>
    private IniField? Find(string key) =>
        Matches(key) switch
        {
            [] => null,
            [var only] => only,
            var several => throw FoostoreException.Refused(
                $"The entry has '{key}' {several.Count} times. Name one as 'foostore field ls' lists it."
            ),
        };

    private List<IniField> Matches(string key)
    {
        var named = Named(key);
        var bracket = key.LastIndexOf('[');
        if (
            named.Count == 0
            && bracket > 0
            && key.EndsWith(']')
            && int.TryParse(key.AsSpan((bracket + 1)..^1), NumberStyles.None, CultureInfo.InvariantCulture, out var at)
        )
        {
            return [.. Named(key[..bracket]).Skip(at).Take(1)];
        }

        return named;
    }

    /// <summary>Letter case counts only where it tells two keys apart.</summary>
    private List<IniField> Named(string name)
    {
        var alike = Fields.Where(field => field.Name.Equals(name, AnyCase)).ToList();
        var exact = alike.FindAll(field => field.Name == name);
        return exact.Count > 0 ? exact : alike;
    }

    /// <summary>Both a section's name and a key may hold dots. The longest section that exists is meant.</summary>
    private string? SectionOf(string key) =>
        document
            .Sections.Select(section => section.Name)
            .Where(name => name.Length < key.Length && IsUnder(key, name))
            .MaxBy(name => (name.Length, key.StartsWith(name, StringComparison.Ordinal)));

    /// <summary>Where a new key goes, and what must stand before it there.</summary>
    private (int Place, string Header) PlaceIn(string section) =>
        document.Sections.Where(other => other.Name == section).ToList() switch
        {
            [] => (Text.Length, $"{LineBreak}[{section}]{LineBreak}"),
            [var only] => (document.Fields.LastOrDefault(field => field.Section == section)?.Next ?? only.End, ""),
            var several => throw FoostoreException.Refused(
                $"The entry has the section [{section}] {several.Count} times. Add the key with 'foostore edit'."
            ),
        };

    private string Replace(IniField old, string value)
    {
        var (start, end) = (old.ValuePlace.Start.Value, old.ValuePlace.End.Value);
        var lacksGap =
            !old.IsBare
            && Text.AsSpan((start - 1)..) is ['='] or ['=', ' ' or '\r' or '\n', ..]
            && Text[start - 2] == ' ';
        if (lacksGap && old.Value.Length == 0 && Text.AsSpan(end) is [' ', ..])
        {
            return Text.Insert(end + 1, Spell(value, IndentOf(old)));
        }

        var lead = old.IsBare ? SignOf(null) : "";
        return Text[..start] + lead + (lacksGap ? " " : "") + Spell(value, IndentOf(old)) + Text[end..];
    }

    private string IndentOf(IniField field) => Text[field.Start..field.KeyPlace.Start];

    private string SignOf(IniField? model) => model is not null && Text[model.KeyPlace.End] == '=' ? "=" : " = ";

    private string Spell(string value, string indent) => string.Join($"{LineBreak}{indent}    ", value.Split('\n'));

    private byte[] Checked(string text, IEnumerable<(string Name, string Value)> expected, string key)
    {
        var content = LosslessUtf8.Encode(text);
        var isRight =
            ContentKind.IsText(content)
            && IniDocument.TryParse(text) is { IsIni: true } changed
            && changed.HasTextFields == document.HasTextFields
            && changed.Fields.Select(field => (field.Name, field.Value)).SequenceEqual(expected);
        return isRight
            ? content
            : throw FoostoreException.Refused(
                $"The entry is INI, and would not read back as meant after that change to '{key}', so it was not made. "
                    + "INI keeps no blanks around a key or a value, and no empty line in one. Use 'foostore edit'."
            );
    }
}
