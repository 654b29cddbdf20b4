using Foostore.Entries.Json;
using Foostore.Text;

namespace Foostore.Entries;

/// <summary>
/// The password is the <c>password:</c> or <c>pass:</c> field; else the first line or a classic <c>user:password</c>
/// word, as <see cref="UnlabelledPassword"/> decides.
/// </summary>
internal static class PasswordRule
{
    public const string HowToSettle = "To settle it, run 'foostore field set NAME password' and type the right one.";

    /// <summary>Null if there is none, or it is empty, or the content holds a NUL or is faulty JSON.</summary>
    public static string? Find(byte[] content) => Locate(content)?.Value;

    /// <summary>
    /// The entry's text with <c>CENSORED</c> for its passwords and one-time code secrets, wherever they stand.
    /// </summary>
    public static string Censor(byte[] content) => Censorship.Apply(content, Locate(content));

    public static FoundPassword? Locate(byte[] content)
    {
        var found =
            content.Contains((byte)0) ? null
            : JsonPart.TryParseMap(content) is { } map ? InJson(map)
            : JsonPart.OpensLikeMap(content) ? null
            : InText(LosslessUtf8.Decode(content));
        return found is { Value.Length: > 0 } ? found : null;
    }

    /// <summary>Whether any word has the form of a classic one, however far-fetched.</summary>
    public static bool HasColonWord(byte[] content)
    {
        var text = LosslessUtf8.Decode(content);
        var blocks = FieldSyntax.Parse(text).Where(block => !UsualKeys.Notes.Has(block.Key));
        return blocks.Any(block => ClassicToken.In(text, block).Any());
    }

    private static FoundPassword? InJson(JsonPart map) =>
        UsualKeys
            .Password.Select(key => map.Member(key) ?? map.Member(key, StringComparison.OrdinalIgnoreCase))
            .Where(member => member is { IsScalar: true, Value.Length: > 0 })
            .Select(member => new FoundPassword(member!.Value, PasswordSource.Field, member.Key))
            .FirstOrDefault();

    private static FoundPassword? InText(string text)
    {
        var blocks = FieldSyntax.Parse(text);
        if (blocks.Where(block => UsualKeys.Password.Has(block.Key)).MinBy(Preference) is { } field)
        {
            return new FoundPassword(field.Value, PasswordSource.Field, field.Key);
        }

        var unlabelled = UnlabelledPassword.In(text);
        if (
            unlabelled is not { Source: PasswordSource.FirstLine, Doubt: null }
            || IniDocument.TryParse(text) is not { IsIni: true, HasValues: true, HasTextFields: false }
        )
        {
            return unlabelled;
        }

        // Brackets around a password, and 'pin = 1234' below it, are INI too.
        return new FoundPassword(unlabelled.Value, unlabelled.Source)
        {
            Place = unlabelled.Place,
            Doubt = "the first line, though it may be the start of an INI file, whose values are named SECTION.KEY",
        };
    }

    private static int Preference(TextBlock field) =>
        field.Value.Length == 0 ? 2
        : field.HasKey(UsualKeys.Password[0]) ? 0
        : 1;
}
