using Foostore.Entries.Json;
using Foostore.Text;

namespace Foostore.Entries;

/// <summary>The password is the <c>password:</c> or <c>pass:</c> field; else the classic <c>user:password</c> token; else the first line.</summary>
internal static class PasswordRule
{
    /// <summary>Null if there is none, or it is empty, or the content holds a NUL or is faulty JSON.</summary>
    public static string? Find(byte[] content) => Locate(content)?.Value;

    /// <summary>The entry's text with <c>CENSORED</c> for its passwords and one-time code secrets, wherever they stand.</summary>
    public static string Censor(byte[] content) => Censorship.Apply(content, Locate(content));

    public static FoundPassword? Locate(byte[] content)
    {
        var found = content.Contains((byte)0) ? null
            : JsonPart.TryParseMap(content) is { } map ? InJson(map)
            : JsonPart.OpensLikeMap(content) ? null
            : InText(LosslessUtf8.Decode(content));
        return found is { Value.Length: > 0 } ? found : null;
    }

    private static FoundPassword? InJson(JsonPart map) => UsualKeys.Password
        .Select(key => map.Member(key) ?? map.Member(key, StringComparison.OrdinalIgnoreCase))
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

        foreach (var token in blocks.Where(block => !UsualKeys.Notes.Has(block.Key)).SelectMany(block => ClassicToken.In(text, block)))
        {
            return new FoundPassword(text[(token.Colon + 1)..token.End], PasswordSource.ClassicToken, text[token.Start..token.Colon]);
        }

        return blocks.FirstOrDefault() is { } first && !IsSomethingElse(first) ? FirstLine(text, first) : null;
    }

    private static int Preference(TextBlock field) => field.Value.Length == 0 ? 2 : field.HasKey(UsualKeys.Password[0]) ? 0 : 1;

    private static bool IsSomethingElse(TextBlock first) =>
        UsualKeys.Username.Has(first.Key) || UsualKeys.Url.Has(first.Key) || UsualKeys.Otp.Has(first.Key) || UsualKeys.Notes.Has(first.Key)
        || first.Value.StartsWith("otpauth://", StringComparison.OrdinalIgnoreCase);

    private static FoundPassword FirstLine(string text, TextBlock first)
    {
        var end = first.LineBreak.Length == 0 ? text.Length : text.IndexOf(first.LineBreak, first.Start, StringComparison.Ordinal);
        return new FoundPassword(text[first.Start..end], first.Key is null ? PasswordSource.FirstLine : PasswordSource.FirstLineLikeField);
    }
}
