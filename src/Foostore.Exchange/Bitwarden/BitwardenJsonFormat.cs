using System.Text.Json;
using Foostore.Entries.Passkeys;
using Foostore.Exchange.Sources;

namespace Foostore.Exchange.Bitwarden;

/// <summary>
/// Bitwarden's JSON, of a person or an organisation: plain, protected by a password, or in a ZIP with the attachments.
/// </summary>
internal sealed class BitwardenJsonFormat : IForeignFormat
{
    private const string Data = "data.json";

    private static readonly string[] OwnMembers = ["login", "secureNote", "card", "identity", "sshKey", "folderId"];

    public string Name => "bitwarden";

    public string Title => "Bitwarden JSON";

    public bool Recognises(ImportSource source) =>
        (ExportBundle.Find(source, Data)?.Json() ?? source.Json) is { } root && IsExport(root);

    public IEnumerable<ForeignRecord> Read(ImportSource source)
    {
        var bundle = ExportBundle.Find(source, Data);
        var root = bundle?.Json() ?? source.RequiredJson;
        if (root.IsTrue("encrypted"))
        {
            root = source
                .Own(LenientJson.Parse(BitwardenEnvelope.Open(root, source), "The decrypted export"))
                .RootElement;
        }

        Dictionary<string, string[]> folders = [];
        foreach (
            var folder in root.Items("folders")
                .Concat(root.Items("collections"))
                .Where(folder => folder.Text("id").Length > 0)
        )
        {
            folders[folder.Text("id")] = folder.Text("name").Split('/');
        }

        foreach (var item in root.Items("items"))
        {
            var credential = ToCredential(item, folders);
            if (item.Text("deletedDate").Length > 0)
            {
                source.LeaveOut(Omission.Deleted, credential.Name);
                bundle?.TakeAttachments(item.Text("id"));
                continue;
            }

            source.LeaveOutIf(item.Items("passwordHistory").Any(), Omission.History, credential.Name);
            foreach (var passkey in item.Items("login", "fido2Credentials"))
            {
                ToPasskey(passkey).AddTo(credential, source);
            }

            var files = bundle?.TakeAttachments(item.Text("id")) ?? [];
            credential.Attachments.AddRange(files);
            var lacksFiles = item.Items("attachments").Count() > files.Count;
            source.LeaveOutIf(lacksFiles, Omission.MissingAttachments, credential.Name);
            yield return credential.ToRecord();
        }

        foreach (var file in ExportBundle.Remainder(bundle, source, Data))
        {
            yield return file;
        }
    }

    /// <summary>Many programs have lists called items and folders, so those alone prove nothing.</summary>
    private static bool IsExport(JsonElement root)
    {
        if (root.Has("encKeyValidation_DO_NOT_EDIT") || (root.IsTrue("passwordProtected") && root.Has("kdfType")))
        {
            return true;
        }

        var items = root.Items("items");
        return items.Any(item => item.Number("type") > 0 && item.Has("name") && OwnMembers.Any(own => item.Has(own)))
            || (root.Has("encrypted") && root.HasList("items") && items.All(item => item.Has("name")));
    }

    private static ForeignPasskey ToPasskey(JsonElement passkey) =>
        new()
        {
            RelyingParty = passkey.Text("rpId"),
            Username = passkey.Text("userName"),
            CredentialId = CredentialId(passkey.Text("credentialId")),
            UserHandle = Passkey.Decode(passkey.Text("userHandle")),
            PrivateKey = Passkey.Decode(passkey.Text("keyValue")),
            Counter = passkey.Number("counter"),
        };

    /// <summary>The ids that Bitwarden made are UUIDs, whose 16 bytes the site knows. Others have a prefix.</summary>
    private static byte[]? CredentialId(string text)
    {
        const string Prefix = "b64.";
        if (text.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase))
        {
            return Passkey.Decode(text[Prefix.Length..]);
        }

        return Guid.TryParseExact(text, "D", out var uuid) ? uuid.ToByteArray(bigEndian: true) : null;
    }

    private static Credential ToCredential(JsonElement item, Dictionary<string, string[]> folders)
    {
        var credential = new Credential
        {
            Title = item.Text("name"),
            Username = item.Text("login", "username"),
            Password = item.Text("login", "password"),
            Otp = item.Text("login", "totp"),
            Notes = item.Text("notes"),
            Modified = ForeignTime.Parse(item.Text("login", "passwordRevisionDate"))
                ?? ForeignTime.Parse(item.Text("revisionDate")),
        };
        var folder = item.Items("collectionIds")
            .Select(id => id.Text())
            .Prepend(item.Text("folderId"))
            .Select(id => folders.GetValueOrDefault(id))
            .FirstOrDefault(name => name is not null);
        credential.Folders.AddRange(folder ?? []);
        credential.Urls.AddRange(item.Items("login", "uris").Select(uri => uri.Text("uri")));

        // A card, an identity, an SSH key, and whichever kind comes next.
        foreach (var (name, details) in item.Members())
        {
            if (details.ValueKind == JsonValueKind.Object && name.ToLowerInvariant() is not ("login" or "securenote"))
            {
                credential.AddAll(details);
            }
        }

        const int LinkToAnotherField = 3;
        foreach (var field in item.Items("fields").Where(field => field.Number("type") != LinkToAnotherField))
        {
            credential.Add(field.Text("name"), field.Text("value"));
        }

        return credential;
    }
}
