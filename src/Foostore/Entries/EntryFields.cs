using System.Text;
using Foostore.Entries.Json;
using Foostore.Text;

namespace Foostore.Entries;

/// <summary>
/// The named values of an entry of any kind: a key is a field of a text entry, a path in a JSON one, and
/// <c>section.key</c> in an INI one. Where a text has both fields and sections, the fields come first.
/// </summary>
internal sealed class EntryFields(string name, byte[] content)
{
    private readonly JsonPart? map = JsonPart.TryParseMap(content);

    public byte[] Content => content;

    /// <summary>Whether keys can lie below others, or will once the first is set.</summary>
    public bool HasSections => map is not null || IsBlank || Ini is not null;

    private IniFields? Ini => map is null ? field ??= IniFields.TryRead(content) : null;

    private bool IsBlank => content.AsSpan().Trim(" \t\r\n"u8).IsEmpty;

    /// <summary>The keys, or the paths of the innermost values, that lie under <paramref name="parent"/>.</summary>
    public IEnumerable<string> Keys(string? parent = null)
    {
        if (map is null)
        {
            RefuseBrokenJson();
            return TextKeys(parent);
        }

        var path = parent is null ? [] : JsonPath.Parse(parent);
        return JsonFields.Find(map, path) is { } part
            ? JsonFields.Leaves(part, path).Select(JsonPath.Spell).Distinct()
            : [];
    }

    /// <summary>The keys below a section, as they are written with that section in use.</summary>
    public IEnumerable<string> KeysWithin(string section)
    {
        var length = map is null ? section.Length : JsonPath.Spell(JsonPath.Parse(section)).Length;
        return Keys(section)
            .Where(key => key.Length > length)
            .Select(key => key[(key[length] == '.' ? length + 1 : length)..]);
    }

    /// <summary>Unlike <see cref="Get"/>, this has an answer for a key that an INI entry repeats.</summary>
    public bool Has(string key) => Ini?.Has(key) is true || Get(key) is not null;

    public string? Get(string key)
    {
        if (map is not null)
        {
            return JsonFields.Find(map, JsonPath.Parse(key)) is { } part ? JsonFields.Present(part) : null;
        }

        RefuseBrokenJson();
        return TextFields.Get(content, key) ?? Ini?.Get(key);
    }

    /// <summary>As <see cref="Get"/>, but <c>user</c> finds <c>username</c> too, and so for all usual keys.</summary>
    public string? Lookup(string key) =>
        Get(key) ?? Usual(UsualKeys.SynonymsOf(key)).Select(field => field.Value).FirstOrDefault();

    /// <summary>As <see cref="Lookup"/>, but the field must exist.</summary>
    public string Require(string key)
    {
        if (Lookup(key) is { } value)
        {
            return value;
        }

        if (UsualKeys.Password.Has(key) && PasswordRule.Locate(content) is not null)
        {
            throw FoostoreException.NotFound(
                $"'{name}' has no field '{key}'. 'foostore show NAME --password' finds a password that is in no field."
            );
        }

        throw NoField(key);
    }

    /// <param name="warn">Hears of an INI value that the program it is for may read otherwise.</param>
    public string Require(string key, Action<string> warn)
    {
        var value = Require(key);
        var isQuoted = value is ['"', .., '"'] or ['\'', .., '\''];
        var hasComment = value.Zip(value.Skip(1)).Any(pair => pair is (' ' or '\t', '#' or ';'));
        if ((isQuoted || hasComment) && IniFor(key) is not null)
        {
            warn(
                $"'{key}' in '{name}' is given as written, with its quotes or what looks like a comment. "
                    + "If those are no part of the value, set it without them."
            );
        }

        return value;
    }

    /// <param name="warn">Hears of a password that could be read in another way.</param>
    public string RequirePassword(Action<string> warn)
    {
        RefuseBrokenJson();
        var found = PasswordRule.Locate(content)
            ?? throw FoostoreException.NotFound(
                $"'{name}' has no password. "
                    + "Name one of its fields instead, or set one with 'foostore generate' or 'foostore field set'."
            );
        found.WarnOfDoubt(name, warn);
        return found.Value;
    }

    /// <summary>
    /// The outermost fields that have one of these keys, in any letter case, and a value; the preferred key first.
    /// </summary>
    public IEnumerable<(string Key, string Value)> Usual(string[] keys)
    {
        var fields = map is null
            ? TextFields.List(content)
            :
            [
                .. map
                    .Children.Where(member => member.IsScalar)
                    .Reverse()
                    .Select(member => (member.Key!, member.Value)),
            ];
        return keys.SelectMany(key =>
            fields.Where(field => field.Value.Length > 0 && field.Key.Equals(key, StringComparison.OrdinalIgnoreCase))
        );
    }

    /// <summary>An empty entry becomes JSON if the value is JSON or the key is a path, and text otherwise.</summary>
    public byte[] Set(string key, string value, bool isJson = false)
    {
        if (
            map is not null
            || isJson
            || (IsBlank && !key.Contains(' ') && JsonPath.TryParse(key) is [{ Key: not null }, _, ..])
        )
        {
            return JsonFields.Set(RequireMap("--json-value"), JsonPath.Parse(key), Literal(value, isJson));
        }

        RefuseBinary();
        RefuseBrokenJson();
        return IniFor(key) is { } ini ? ini.Set(key, value) : StillText(TextFields.Set(content, key, value));
    }

    /// <summary>Why a key that may be meant for a section would become a <c>key: value</c> line, or null.</summary>
    public string? WhyNoSectionTakes(string key)
    {
        if (map is not null || TextFields.Get(content, key) is not null || IniFor(key) is not null)
        {
            return null;
        }

        if (Ini is not null)
        {
            return Ini.IsWhole ? "it names no section" : null;
        }

        var sections = IniDocument.TryParse(LosslessUtf8.Decode(content)) is { HasValues: true } text
            ? text.Sections
            : [];
        return sections.Any(section => key.StartsWith($"{section.Name}.", StringComparison.OrdinalIgnoreCase))
            ? "the entry has lines that are not INI"
            : null;
    }

    /// <summary>Sets the field that the password rule reads, or adds one.</summary>
    public byte[] SetPassword(string password) =>
        Set(
            PasswordRule.Locate(content) is { Source: PasswordSource.Field, Label: { } key }
                ? key
                : UsualKeys.Password[0],
            password
        );

    /// <summary>As <see cref="SetPassword"/>, but an old one outside a field is overwritten, if it is sure.</summary>
    public byte[] ReplacePassword(string password) => ReplacePassword(PasswordRule.Locate(content), password);

    /// <param name="old">The password that this content has.</param>
    public byte[] ReplacePassword(FoundPassword? old, string password)
    {
        RefuseBinary();
        return old is { MayBeOverwritten: true }
            ? PasswordReplacement.Apply(content, old, password)
            : SetPassword(password);
    }

    public byte[] Append(string key, string value, bool isJson) =>
        JsonFields.Append(RequireMap("'append'"), JsonPath.Parse(key), Literal(value, isJson));

    public byte[] Remove(string key)
    {
        RefuseBinary();
        _ = Get(key) ?? throw NoField(key);
        if (map is not null)
        {
            return JsonFields.Remove(map, JsonPath.Parse(key));
        }

        return IniFor(key) is { } ini ? ini.Remove(key) : StillText(TextFields.Remove(content, key));
    }

    private static string Literal(string value, bool isJson)
    {
        var bytes = LosslessUtf8.Encode(value);
        if (Encoding.UTF8.GetString(bytes) != value)
        {
            throw FoostoreException.Refused(
                "The value is not UTF-8 text. Store it as an entry of its own, with 'add' or 'import'."
            );
        }

        if (!isJson)
        {
            return JsonStrings.Quote(value);
        }

        var part = JsonPart.TryParse(bytes, out var line)
            ?? throw FoostoreException.Refused(
                $"The value is not valid JSON, at its line {line}. "
                    + "A JSON string needs double quotes; or leave out --json-value."
            );
        return Encoding.UTF8.GetString(part.Bytes);
    }

    private IEnumerable<string> TextKeys(string? parent)
    {
        var keys = TextFields.List(content).Select(field => field.Key);
        var named = keys.Where(key => parent is null || key.Equals(parent, StringComparison.OrdinalIgnoreCase));

        // A line such as 'pw = a: b' is no field 'pw = a', which would show part of its value.
        return Ini is { HasValues: true } ini ? named.Where(key => !key.Contains('=')).Concat(ini.Keys(parent)) : named;
    }

    private IniFields? IniFor(string key) =>
        Ini is { } ini && TextFields.Get(content, key) is null && ini.Takes(key) ? ini : null;

    private FoostoreException NoField(string key) =>
        FoostoreException.NotFound($"'{name}' has no field '{key}'. 'foostore field ls' lists an entry's keys.");

    private JsonPart RequireMap(string needing)
    {
        if (map is not null || IsBlank)
        {
            return map ?? JsonPart.TryParseMap([.. "{}\n"u8])!;
        }

        RefuseBinary();
        RefuseBrokenJson();
        throw FoostoreException.Refused(
            $"'{name}' is a text entry, and {needing} is for one that holds a JSON object. "
                + "Use plain 'field set', or a new entry."
        );
    }

    /// <summary>
    /// A first line such as <c>{</c> is a password while it stands alone, and the start of JSON once a field
    /// follows it.
    /// </summary>
    private byte[] StillText(byte[] changed) =>
        JsonPart.OpensLikeMap(changed)
            ? throw FoostoreException.Refused(
                $"'{name}' would then be taken for JSON, so it was not changed. "
                    + "With 'foostore edit', put 'password: ' or another key before its brace."
            )
            : changed;

    private void RefuseBinary()
    {
        if (!ContentKind.IsText(content))
        {
            throw FoostoreException.Refused(
                $"'{name}' is not UTF-8 text, so its fields cannot be changed. Keep them in another entry."
            );
        }
    }

    private void RefuseBrokenJson()
    {
        if (map is null && JsonPart.OpensLikeMap(content) && JsonPart.TryParse(content, out var line) is null)
        {
            throw FoostoreException.Refused(
                $"'{name}' starts like JSON, but is invalid, or nested over {JsonPart.DepthLimit} deep, "
                    + $"at line {line}. Mend it with 'foostore edit'."
            );
        }
    }
}
