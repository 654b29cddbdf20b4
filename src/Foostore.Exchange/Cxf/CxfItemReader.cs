using System.Text.Json;
using Foostore.Entries.Passkeys;
using Foostore.Exchange.Authenticators;
using Foostore.Exchange.Sources;
using Foostore.Passwords.OneTime;

namespace Foostore.Exchange.Cxf;

/// <summary>Puts an item's credentials into one entry. A type that has no rule here becomes fields.</summary>
internal sealed class CxfItemReader(Credential credential, ImportSource source)
{
    /// <summary>The first to bring a password, user name or key gets that place, so the login goes first.</summary>
    private static readonly string[] FirstTypes = ["basic-auth", "totp"];

    public void Read(JsonElement item)
    {
        credential.Urls.AddRange(item.Items("scope", "urls").Select(url => url.Text()));
        credential.Tags.AddRange(item.Items("tags").Select(tag => tag.Text()));
        var parts = item.Items("credentials").OrderByDescending(part => FirstTypes.Contains(TypeOf(part))).ToList();
        if (string.IsNullOrWhiteSpace(credential.Title) && credential.Urls.Count == 0 && parts is [var first, ..])
        {
            credential.Title = TypeOf(first) switch
            {
                "basic-auth" or "passkey" => "",
                "totp" => first.Text("issuer"),
                var type => type,
            };
        }

        parts.ForEach(Add);
        foreach (var app in item.Items("scope", "androidApps"))
        {
            credential.AddUnlessEmpty("android app", app.Text("bundleId"));
        }

        // Most programs only repeat the user name there.
        var subtitle = item.Text("subtitle");
        var isRepeated = subtitle == credential.Username || subtitle == credential.Title;
        credential.AddUnlessEmpty("subtitle", isRepeated ? "" : subtitle);
    }

    private static string TypeOf(JsonElement part) => part.Text("type").ToLowerInvariant();

    /// <summary>The place in an entry that this member of this type of credential has, if any.</summary>
    private static string RoleOf(string type, string member) =>
        (type, member.ToLowerInvariant()) switch
        {
            ("basic-auth" or "generated-password", "password") or ("wifi", "passphrase") or ("api-key", "key") =>
                "password",
            ("basic-auth" or "api-key", "username") => "username",
            ("api-key", "url") => "url",
            ("note", "content") => "notes",
            _ => "",
        };

    private void Add(JsonElement part)
    {
        switch (TypeOf(part))
        {
            case "totp":
                AddTotp(part);
                break;
            case "passkey":
                AddPasskey(part);
                break;
            case "custom-fields":
                part.Items("fields").ToList().ForEach(AddCustomField);
                break;
            case "ssh-key" when Passkey.Decode(part.Text("privateKey")) is [_, ..] key:
                credential.Add("private key", Passkey.Pem(key));
                AddMembers(part, but: "privateKey");
                break;
            case "file":
                source.LeaveOut(Omission.MissingAttachments, $"{credential.Name}/{part.Text("name")}");
                break;
            case "item-reference":
                source.LeaveOut("the links to other items of", credential.Name);
                break;
            default:
                AddMembers(part);
                break;
        }
    }

    private void AddMembers(JsonElement part, string but = "type")
    {
        string[] skipped = ["type", "extensions", but];
        var type = TypeOf(part);
        foreach (var (name, member) in part.Members())
        {
            if (skipped.Contains(name, StringComparer.OrdinalIgnoreCase))
            {
                continue;
            }

            var value = member.Has("value") ? member.At("value") : member;
            var label = member.Text("label") is { Length: > 0 } given ? given : name;
            if (RoleOf(type, name) is { Length: > 0 } role)
            {
                credential.Offer(role, label, value.Text());
            }
            else if (!member.Has("fieldType") || member.Has("value"))
            {
                credential.AddAll(value, label);
            }
        }
    }

    // 1Password writes its keys for one-time codes as custom fields, and so does foostore those that are not TOTP.
    private void AddCustomField(JsonElement field)
    {
        var (label, value) = (field.Text("label"), field.Text("value"));
        var isKey =
            label == CxfItemWriter.OtpLabel || value.StartsWith(OtpUri.Scheme, StringComparison.OrdinalIgnoreCase);
        credential.Offer(isKey ? "otp" : "", label, value);
    }

    private void AddTotp(JsonElement part)
    {
        // Bitwarden's spelling of a Steam key.
        var isSteam = part.Text("algorithm").Equals("steam", StringComparison.OrdinalIgnoreCase);
        var settings = new OtpSettings
        {
            Secret = part.Text("secret"),
            Type = isSteam ? "steam" : "totp",
            Algorithm = isSteam ? "" : part.Text("algorithm"),
            Digits = part.Text("digits"),
            Period = part.Text("period"),
        };
        var account = settings.For(part.Text("issuer"), part.Text("username"));
        credential.Offer("otp", "otp", account.Key);
        if (credential.Username.Length == 0 && credential.Password.Length == 0)
        {
            credential.Username = account.Account;
        }

        account.WarnIfUnusable(credential.Name, source);
    }

    private void AddPasskey(JsonElement part)
    {
        var extensions = part.At("fido2Extensions");
        var hasSecrets = extensions
            .Members()
            .Any(member => member.Value.ValueKind is JsonValueKind.Object or JsonValueKind.String);
        var passkey = new ForeignPasskey
        {
            RelyingParty = part.Text("rpId"),
            Username = part.Text("username"),
            CredentialId = Passkey.Decode(part.Text("credentialId")),
            UserHandle = Passkey.Decode(part.Text("userHandle")),
            PrivateKey = Passkey.Decode(part.Text("key")),
            Extensions = hasSecrets ? CxfJson.OnOneLine(extensions) : "",
        };
        passkey.AddTo(credential, source);
    }
}
