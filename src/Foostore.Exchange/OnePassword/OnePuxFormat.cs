using System.Globalization;
using System.Text.Json;
using Foostore.Exchange.Sources;

namespace Foostore.Exchange.OnePassword;

/// <summary>1Password's 1PUX: a ZIP of one JSON document and the attached files.</summary>
internal sealed class OnePuxFormat : IForeignFormat
{
    private const string Data = "export.data";

    public string Name => "1password";

    public string Title => "1Password 1PUX";

    public bool Recognises(ImportSource source) =>
        source.Archive?.Find(Data) is not null
        || source.Json?.Items("accounts").Any(account => account.Items("vaults").Any()) == true;

    public IEnumerable<ForeignRecord> Read(ImportSource source)
    {
        foreach (
            var vault in (source.Json ?? ExportArchive.Of(source).Json(Data))
                .Items("accounts")
                .SelectMany(account => account.Items("vaults"))
        )
        {
            var folder = vault.Text("attrs", "name");

            // The first version wrapped each item.
            foreach (
                var item in vault
                    .Items("items")
                    .Select(item => item.At("item") is { ValueKind: JsonValueKind.Object } inner ? inner : item)
            )
            {
                var credential = Overview(item);
                credential.Folders.Add(folder);
                if (item.IsTrue("trashed"))
                {
                    source.LeaveOut(Omission.Deleted, credential.Name);
                    continue;
                }

                AddDetails(credential, item, source);
                yield return credential.ToRecord();
            }
        }

        source.Archive?.LeaveOutUnused();
    }

    private static Credential Overview(JsonElement item)
    {
        var credential = new Credential
        {
            Title = item.Text("overview", "title"),
            Modified = ForeignTime.Parse(item.Text("updatedAt")),
        };
        credential.Urls.AddRange([
            item.Text("overview", "url"),
            .. item.Items("overview", "urls").Select(url => url.Text("url")),
        ]);
        credential.Tags.AddRange(item.Items("overview", "tags").Select(tag => tag.Text()));
        credential.AddTags(item.Text("state") == "archived" ? "archived" : "");
        return credential;
    }

    private static void AddDetails(Credential credential, JsonElement item, ImportSource source)
    {
        var details = item.At("details");
        var passwordId = OnePuxLogins.PasswordId(item);
        credential.Password = details.Text("password");
        credential.Notes = details.Text("notesPlain");
        foreach (var field in details.Items("loginFields"))
        {
            credential.Offer(field.Text("designation"), field.Text("name"), field.Text("value"));
        }

        foreach (var field in details.Items("sections").SelectMany(section => section.Items("fields")))
        {
            var label = field.Text("title") is { Length: > 0 } title ? title : field.Text("id");
            foreach (var (kind, value) in field.At("value").Members())
            {
                AddSectionField(credential, RoleOf(field.Text("id"), passwordId), label, kind, value, source);
            }
        }

        credential.Offer("password", "", credential.Password.Length == 0 ? OnePuxLogins.OnlyPassword(details) : "");
        Attach(credential, details.At("documentAttributes"), source);
        source.LeaveOutIf(details.Items("passwordHistory").Any(), Omission.History, credential.Name);
    }

    private static string RoleOf(string id, string? passwordId)
    {
        if (id == passwordId)
        {
            return "password";
        }

        return id == OnePuxLogins.UsernameId(passwordId) ? "username" : id;
    }

    private static void AddSectionField(
        Credential credential,
        string role,
        string label,
        string kind,
        JsonElement value,
        ImportSource source
    )
    {
        switch (kind)
        {
            case "file":
                Attach(credential, value, source);
                break;
            case "totp":
                credential.Offer("otp", label, value.Text());
                break;
            case "string" or "concealed":
                // A label such as "PIN" says more than "password", so that field stays too.
                var keepsLabel =
                    role == "password"
                    && credential.Password.Length == 0
                    && label.ToLowerInvariant() is not ("password" or "credential");
                credential.Offer(role, label, value.Text());
                credential.AddUnlessEmpty(label, keepsLabel ? value.Text() : "");
                break;
            case "email" when value.ValueKind == JsonValueKind.Object:
                credential.AddUnlessEmpty(label, value.Text("email_address"));
                break;
            case "date"
                when long.TryParse(value.Text(), CultureInfo.InvariantCulture, out var seconds)
                    && seconds is > -10_000_000_000 and < 100_000_000_000:
                credential.Add(
                    label,
                    DateTimeOffset.FromUnixTimeSeconds(seconds).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)
                );
                break;
            default:
                credential.AddAll(value, label);
                break;
        }
    }

    private static void Attach(Credential credential, JsonElement document, ImportSource source)
    {
        if (document.Text("documentId") is not { Length: > 0 } id)
        {
            return;
        }

        if (
            source.Archive?.Names.FirstOrDefault(name =>
                name == $"files/{id}" || name.StartsWith($"files/{id}_", StringComparison.Ordinal)
            ) is
            { } member
        )
        {
            credential.Attachments.Add(source.Archive.Attachment(member, document.Text("fileName")));
        }
        else
        {
            source.LeaveOut(Omission.MissingAttachments, $"{credential.Name}/{document.Text("fileName")}");
        }
    }
}
