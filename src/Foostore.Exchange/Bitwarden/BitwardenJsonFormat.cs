using System.Text.Json;
using Foostore.Exchange.Sources;

namespace Foostore.Exchange.Bitwarden;

/// <summary>Bitwarden's JSON, of a person or an organisation, plain or protected by a password.</summary>
internal sealed class BitwardenJsonFormat : IForeignFormat
{
    public string Name => "bitwarden";

    public string Title => "Bitwarden JSON";

    public bool Recognises(ImportSource source) =>
        source.Json is { } root
        && (
            root.IsTrue("passwordProtected")
            || (
                root.At("items").ValueKind == JsonValueKind.Array
                && (
                    root.Text("encrypted").Length > 0
                    || root.At("folders").ValueKind == JsonValueKind.Array
                    || root.Items("items").Any(item => item.Number("type") > 0)
                )
            )
        );

    public IEnumerable<ForeignRecord> Read(ImportSource source)
    {
        var root = source.RequiredJson;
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
                continue;
            }

            source.LeaveOutIf(item.Items("passwordHistory").Any(), Omission.History, credential.Name);
            source.LeaveOutIf(item.Items("login", "fido2Credentials").Any(), Omission.Passkeys, credential.Name);
            source.LeaveOutIf(item.Items("attachments").Any(), Omission.MissingAttachments, credential.Name);
            yield return credential.ToRecord();
        }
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
