using Foostore.Entries;
using Foostore.Entries.Json;
using Foostore.Injection;
using Foostore.Text;

namespace Foostore.Exchange;

/// <summary>Tells an entry that comes back in another spelling from one that comes back with another value.</summary>
internal static class EntryValues
{
    /// <summary>Base64 is wrapped at 60 characters or more.</summary>
    private const int WrappedLine = 60;

    /// <summary>Whether <paramref name="back"/> gives the password and every field of the original.</summary>
    public static bool AreKept(byte[] original, byte[] back)
    {
        if (original.AsSpan().SequenceEqual(back))
        {
            return true;
        }

        if (HasStructure(original) || HasStructure(back) || IsBlock(original) || SecretLookup.IsOneLongValue(back))
        {
            return false;
        }

        var fields = new EntryFields("", back);
        return PasswordRule.Find(original) == PasswordRule.Find(back)
            && TextFields
                .List(original)
                .DistinctBy(field => field.Key, StringComparer.OrdinalIgnoreCase)
                .Where(field => field.Value.Length > 0 && !field.Key.Equals("tags", StringComparison.OrdinalIgnoreCase))
                .All(field => fields.Lookup(field.Key) == field.Value);
    }

    private static bool HasStructure(byte[] content) =>
        JsonPart.TryParseMap(content) is not null
        || JsonPart.OpensLikeMap(content)
        || IniFields.TryRead(content) is { HasValues: true };

    /// <summary>A key or token of several lines, and no password with notes below it.</summary>
    private static bool IsBlock(byte[] content) =>
        SecretLookup.IsOneLongValue(content)
        && (
            LosslessUtf8.Decode(content).Contains("-----BEGIN ", StringComparison.Ordinal)
            || (PasswordRule.Find(content) is { Length: >= WrappedLine } line && !line.Contains(' '))
        );
}
