using Foostore.Entries;
using Foostore.Entries.Json;
using Foostore.Entries.Passkeys;
using Foostore.Text;

namespace Foostore.Exchange;

/// <summary>
/// Takes a text entry apart for a program that has fixed slots.
/// The password is the one that <c>show --password</c> gives.
/// </summary>
internal static class EntryText
{
    /// <summary>Text with more lines that read as fields is a document, such as a log.</summary>
    private const int MostFields = 200;

    public static Credential ToCredential(byte[] content)
    {
        var found = PasswordRule.Locate(content);
        var credential = new Credential { Password = found?.Value ?? "" };
        if (JsonPart.TryParseMap(content) is not null)
        {
            credential.Notes = LosslessUtf8.Decode(content);
            return credential;
        }

        var rest = WithoutPassword(content, found);
        var lines = TextFields.OtherLines(rest);
        foreach (var (key, value) in TextFields.List(rest))
        {
            AddField(credential, key, value);
        }

        // Prose or a document stays in one piece. The usual fields and a passkey's are only copied out of it.
        if (!lines.All(string.IsNullOrWhiteSpace) || credential.Fields.Count > MostFields)
        {
            credential.Fields.RemoveAll(field => !Passkey.IsKey(field.Key));
            credential.Notes = LosslessUtf8.Decode(rest);
            credential.Otp =
                credential.Otp.Length > 0
                    ? credential.Otp
                    : lines.FirstOrDefault(line => line.StartsWith("otpauth://", StringComparison.Ordinal), "");
            credential.Username =
                credential.Username.Length == 0 && found?.Source == PasswordSource.ClassicToken
                    ? found.Label ?? ""
                    : credential.Username;
        }

        return credential;
    }

    /// <summary>
    /// The notes, if they may be a whole entry that was exported in one piece, such as a private key or JSON:
    /// they then hold the password themselves.
    /// </summary>
    public static byte[]? WholeInNotes(Credential item)
    {
        if (item.Password.Length == 0 || item.Notes.Length <= item.Password.Length)
        {
            return null;
        }

        var notes = LosslessUtf8.Encode(item.Notes);
        return PasswordRule.Find(notes) == item.Password ? notes : null;
    }

    /// <summary>The content without the field or line that holds nothing but its password.</summary>
    public static byte[] WithoutPassword(byte[] content, FoundPassword? found)
    {
        if (found?.Source == PasswordSource.FirstLine)
        {
            // A first line of several words, with prose below it, is more likely a heading,
            // and is kept in its place too.
            var rest = Array.IndexOf(content, (byte)'\n') is >= 0 and var end ? content[(end + 1)..] : [];
            return found.Value.Contains(' ') && !TextFields.OtherLines(rest).All(string.IsNullOrWhiteSpace)
                ? content
                : rest;
        }

        var key = found?.Source == PasswordSource.Field ? found.Label! : UsualKeys.Password[0];
        var others = TextFields
            .List(content)
            .Where(field =>
                field.Key.Equals(key, StringComparison.OrdinalIgnoreCase) && field.Value != (found?.Value ?? "")
            );
        return others.Any() ? content : TextFields.Remove(content, key);
    }

    private static void AddField(Credential credential, string key, string value)
    {
        string[][] usual = [UsualKeys.Username, UsualKeys.Url, UsualKeys.Otp, UsualKeys.Notes];
        if (key.Equals("tags", StringComparison.OrdinalIgnoreCase) && !value.Any(char.IsControl))
        {
            credential.AddTags(value);
        }
        else if (Array.Find(usual, keys => keys.Has(key)) is [var role, ..])
        {
            credential.Offer(role, key, value);
        }
        else
        {
            credential.Add(key, value);
        }
    }
}
