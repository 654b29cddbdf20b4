using Foostore.Text;

namespace Foostore.Entries;

/// <summary>Overwrites a password that is in no field. The new one gets a field only if it would be misread.</summary>
internal static class PasswordReplacement
{
    public static byte[] Apply(byte[] content, FoundPassword old, string password)
    {
        var text = LosslessUtf8.Decode(content);
        var (before, after) = (text[..old.Place.Start], text[old.Place.End..]);
        var inPlace = LosslessUtf8.Encode(before + password + after);
        var readBack = PasswordRule.Locate(inPlace);
        if (readBack?.Value == password && readBack.Doubt is null)
        {
            return inPlace;
        }

        if (old.Source == PasswordSource.FirstLine)
        {
            // An empty line keeps an indented second line from continuing the field.
            var lineBreak = FieldSyntax.LineBreakOf(text);
            var gap = after.Length > lineBreak.Length && after[lineBreak.Length] is ' ' or '\t' ? lineBreak : "";
            var field = FieldSyntax.SpellKey(UsualKeys.Password[0]) + FieldSyntax.SpellValue(password, lineBreak);
            return LosslessUtf8.Encode(before + field + gap + after);
        }

        // The word loses its colon with its password, so its user needs a field too.
        var changed = TextFields.Set(LosslessUtf8.Encode(before[..^1] + after), UsualKeys.Password[0], password);
        var hasUser = TextFields.List(changed).Any(field => UsualKeys.Username.Has(field.Key));
        return hasUser || old.Label is null ? changed : TextFields.Set(changed, UsualKeys.Username[0], old.Label);
    }
}
