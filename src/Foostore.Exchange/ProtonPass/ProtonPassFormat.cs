using System.Text.Json;
using Foostore.Exchange.Sources;

namespace Foostore.Exchange.ProtonPass;

/// <summary>Proton Pass's JSON, alone or in its ZIP with the attached files.</summary>
internal sealed class ProtonPassFormat : IForeignFormat
{
    private const string Data = "data.json";
    private const string EncryptedData = "data.pgp";
    private const int Trashed = 2;

    public string Name => "protonpass";

    public string Title => "Proton Pass export";

    public bool Recognises(ImportSource source) =>
        source.Archive?.Find(EncryptedData) is not null
        || (source.Archive?.Find(Data) is null ? source.Json : source.Archive.Json(Data))
            ?.At("vaults")
            .Members()
            .Any(vault => vault.Value.At("items").ValueKind == JsonValueKind.Array) == true;

    public IEnumerable<ForeignRecord> Read(ImportSource source)
    {
        if (source.Archive?.Find(EncryptedData) is not null)
        {
            throw FoostoreException.Refused(
                "This Proton Pass export is encrypted with PGP. "
                    + "Unzip it, then run: gpg -d data.pgp | foostore import-from /dev/stdin"
            );
        }

        foreach (var (_, vault) in (source.Json ?? ExportArchive.Of(source).Json(Data)).At("vaults").Members())
        {
            var folder = vault.Text("name");
            foreach (var item in vault.Items("items"))
            {
                var credential = ToCredential(item);
                credential.Folders.Add(folder);
                if (item.Number("state") == Trashed)
                {
                    source.LeaveOut(Omission.Deleted, credential.Name);
                    continue;
                }

                Attach(credential, item, source);
                source.LeaveOutIf(item.Items("data", "content", "passkeys").Any(), Omission.Passkeys, credential.Name);
                yield return credential.ToRecord();
            }
        }

        source.Archive?.LeaveOutUnused();
    }

    /// <summary>
    /// The part of an item that depends on its type, which the CSV also holds for cards and identities.
    /// </summary>
    public static void AddContent(Credential credential, JsonElement content)
    {
        foreach (var (name, value) in content.Members())
        {
            switch (name)
            {
                case "itemUsername" or "username":
                    credential.Offer("username", name, value.Text());
                    break;
                case "password":
                    credential.Offer("password", name, value.Text());
                    break;
                case "totpUri":
                    credential.Offer("otp", name, value.Text());
                    break;
                case "note":
                    credential.Offer("notes", name, value.Text());
                    break;
                case "itemEmail":
                    credential.AddUnlessEmpty("email", value.Text());
                    break;
                case "urls":
                    credential.Urls.AddRange(value.Items().Select(url => url.Text()));
                    break;
                case "passkeys" or "cardType":
                    break;
                case var _ when value.Items().Any(IsExtra):
                    AddExtras(credential, value);
                    break;
                default:
                    credential.AddAll(value, name);
                    break;
            }
        }
    }

    private static Credential ToCredential(JsonElement item)
    {
        var data = item.At("data");
        var credential = new Credential
        {
            Title = data.Text("metadata", "name"),
            Notes = data.Text("metadata", "note"),
            Modified = ForeignTime.Parse(item.Text("modifyTime")),
        };
        credential.AddUnlessEmpty("email", item.Text("aliasEmail"));
        AddContent(credential, data.At("content"));
        AddExtras(credential, data.At("extraFields"));
        credential.UseEmailAsUsername();
        return credential;
    }

    private static bool IsExtra(JsonElement item) =>
        item.Members().Any(member => member.Name is "fieldName" or "sectionFields");

    private static void AddExtras(Credential credential, JsonElement extras)
    {
        foreach (var extra in extras.Items())
        {
            AddExtras(credential, extra.At("sectionFields"));
            foreach (var (kind, value) in extra.At("data").Members())
            {
                credential.Offer(kind == "totpUri" ? "otp" : "", extra.Text("fieldName"), value.Text());
            }
        }
    }

    private static void Attach(Credential credential, JsonElement item, ImportSource source)
    {
        foreach (var file in item.Items("files").Select(file => file.Text()))
        {
            if (source.Archive?.Find(file.Replace('/', '_').Replace('\\', '_')) is { } member)
            {
                credential.Attachments.Add(source.Archive.Attachment(member, file));
            }
            else
            {
                source.LeaveOut(Omission.MissingAttachments, $"{credential.Name}/{file}");
            }
        }
    }
}
