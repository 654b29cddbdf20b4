using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text.Json;
using Foostore.Entries;
using Foostore.Entries.Passkeys;
using Foostore.Exchange.Authenticators;
using Foostore.Exchange.Sources;
using Foostore.Passwords.OneTime;
using Base32Encoding = OtpNet.Base32Encoding;

namespace Foostore.Exchange.Cxf;

/// <summary>Writes the members of an item that follow from an entry's text: its scope, tags and credentials.</summary>
internal static class CxfItemWriter
{
    /// <summary>The custom field for a key that the format's <c>totp</c> cannot hold.</summary>
    public const string OtpLabel = "otp";

    private const string Concealed = "concealed-string";

    public static void Write(Utf8JsonWriter json, byte[] content)
    {
        var entry = EntryText.ToCredential(content);
        WriteScope(json, entry);
        json.WriteStrings("tags", entry.Tags);
        json.WriteStartArray("credentials");
        var passkey = Passkey.Read(content);
        var hasPasskey = passkey is not null && TryWritePasskey(json, passkey, entry);
        if (
            entry.Password.Length > 0
            || (entry.Username.Length > 0 && !(hasPasskey && entry.Username == passkey!.Username))
        )
        {
            Start(json, "basic-auth");
            WriteField(json, "username", "string", entry.Username);
            WriteField(json, "password", Concealed, entry.Password);
            json.WriteEndObject();
        }

        if (entry.Otp.Length > 0 && !TryWriteTotp(json, entry))
        {
            entry.Fields.Insert(0, (OtpLabel, entry.Otp));
        }

        if (entry.Notes.Length > 0)
        {
            Start(json, "note");
            WriteField(json, "content", "string", entry.Notes);
            json.WriteEndObject();
        }

        WriteCustomFields(json, entry.Fields);
        json.WriteEndArray();
    }

    private static void Start(Utf8JsonWriter json, string type)
    {
        json.WriteStartObject();
        json.WriteString("type", type);
    }

    private static void WriteField(Utf8JsonWriter json, string name, string type, string value)
    {
        if (value.Length > 0)
        {
            json.WriteStartObject(name);
            json.WriteString("fieldType", type);
            json.WriteString("value", value);
            json.WriteEndObject();
        }
    }

    private static void WriteScope(Utf8JsonWriter json, Credential entry)
    {
        static bool IsUrl((string Key, string Value) field) => UsualKeys.Url.Has(NameCounter.Stem(field.Key));
        var urls = entry.Urls.Concat(entry.Fields.Where(IsUrl).Select(field => field.Value));
        json.WriteStartObject("scope");
        json.WriteStrings("urls", urls.Where(url => url.Length > 0));
        json.WriteStrings("androidApps", []);
        json.WriteEndObject();
        entry.Fields.RemoveAll(IsUrl);
    }

    /// <summary>Takes the passkey's fields out of the entry, so that its key is not also shown as a field.</summary>
    private static bool TryWritePasskey(Utf8JsonWriter json, Passkey passkey, Credential entry)
    {
        var pem = passkey.PrivateKeyPem;
        if (!PemEncoding.TryFind(pem, out var found) || pem[found.Label] != "PRIVATE KEY")
        {
            return false;
        }

        Start(json, "passkey");
        json.WriteString("credentialId", Base64Url.EncodeToString(passkey.CredentialId));
        json.WriteString("rpId", passkey.RelyingParty);
        json.WriteString("username", passkey.Username);
        json.WriteString("userDisplayName", passkey.Username);
        json.WriteString("userHandle", Base64Url.EncodeToString(passkey.UserHandle));
        json.WriteString("key", Base64Url.EncodeToString(Convert.FromBase64String(pem[found.Base64Data])));
        var written = passkey.Fields.Select(field => field.Key).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var extensions = entry.Fields.Find(field => field.Key == ForeignPasskey.ExtensionsKey).Value ?? "";
        if (LenientJson.TryParse(extensions).ValueKind == JsonValueKind.Object)
        {
            json.WritePropertyName("fido2Extensions");
            json.WriteRawValue(extensions);
            written.Add(ForeignPasskey.ExtensionsKey);
        }

        json.WriteEndObject();
        entry.Fields.RemoveAll(field => written.Contains(field.Key));
        return true;
    }

    /// <summary>The format has no counters and no Steam codes, and its readers keep the period in one byte.</summary>
    private static bool TryWriteTotp(Utf8JsonWriter json, Credential entry)
    {
        var isOneKey = !entry.Otp.Contains('\n') && OtpUri.FaultOf(entry.Otp) is null;
        if (
            !isOneKey
            || new OtpUri("", entry.Otp)
                is not { Key: { Counter: null, IsSteam: false, Period: <= byte.MaxValue } key } uri
        )
        {
            return false;
        }

        var names = OtpAccount.Of(uri.ForEnrolment);
        Start(json, "totp");
        json.WriteString("secret", Base32Encoding.ToString(key.Secret).TrimEnd('='));
        json.WriteNumber("period", key.Period);
        json.WriteNumber("digits", key.Digits);
        json.WriteString("algorithm", key.Hash.ToString().ToLowerInvariant());
        (string Name, string Value)[] optional =
        [
            ("username", names.Account.Length > 0 ? names.Account : entry.Username),
            ("issuer", names.Issuer),
        ];
        foreach (var (name, value) in optional.Where(member => member.Value.Length > 0))
        {
            json.WriteString(name, value);
        }

        json.WriteEndObject();
        return true;
    }

    /// <summary>Any field may be a secret, so all are concealed.</summary>
    private static void WriteCustomFields(Utf8JsonWriter json, List<(string Key, string Value)> fields)
    {
        if (fields.Count == 0)
        {
            return;
        }

        Start(json, "custom-fields");
        json.WriteStartArray("fields");
        foreach (var (key, value) in fields)
        {
            json.WriteStartObject();
            json.WriteString("fieldType", Concealed);
            json.WriteString("label", key);
            json.WriteString("value", value);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }
}
