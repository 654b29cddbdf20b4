using System.Text.Json;
using Foostore.Exchange.Sources;

namespace Foostore.Exchange.Enpass;

/// <summary>The JSON of Enpass 6, which has the attachments inside it.</summary>
internal sealed class EnpassJsonFormat : IForeignFormat
{
    public string Name => "enpass";

    public string Title => "Enpass JSON";

    public bool Recognises(ImportSource source) => source.Json?.Items("items").Any(IsItem) == true;

    public IEnumerable<ForeignRecord> Read(ImportSource source)
    {
        var root = source.RequiredJson;
        var folders = new FolderTree();
        foreach (var folder in root.Items("folders"))
        {
            folders.Add(folder.Text("uuid"), folder.Text("title"), folder.Text("parent_uuid"));
        }

        foreach (var item in root.Items("items"))
        {
            var credential = Overview(item, folders);
            if (IsSet(item, "trashed") || IsSet(item, "deleted"))
            {
                source.LeaveOut(Omission.Deleted, credential.Name);
                continue;
            }

            AddFields(credential, [.. item.Items("fields")], source);
            foreach (var file in item.Items("attachments"))
            {
                Attach(credential, file, source);
            }

            yield return credential.ToRecord();
        }
    }

    private static bool IsItem(JsonElement item) =>
        item.Has("title")
        && item.Has("category")
        && (
            item.Has("template_type")
            || (item.Has("uuid") && item.Has("note"))
            || item.Items("fields").Any(field => field.Has("sensitive"))
        );

    private static bool IsSet(JsonElement element, string flag) => element.Number(flag) > 0 || element.IsTrue(flag);

    private static Credential Overview(JsonElement item, FolderTree folders)
    {
        var credential = new Credential
        {
            Title = item.Text("title"),
            Notes = item.Text("note"),
            Modified = ForeignTime.Parse(item.Text("updated_at")),
        };

        // An item may be in several folders, which Enpass shows as tags.
        var paths = item.Items("folders").Select(id => folders.PathOf(id.Text())).Where(path => path.Count > 0);
        credential.Folders.AddRange(paths.FirstOrDefault([]));
        credential.Tags.AddRange(paths.Skip(1).Select(path => path[^1]));
        credential.AddTags(IsSet(item, "archived") ? "archived" : "");
        return credential;
    }

    private static void AddFields(Credential credential, List<JsonElement> fields, ImportSource source)
    {
        var filled = fields.FindAll(field => field.Text("value").Length > 0);
        var live = filled.FindAll(field => !IsSet(field, "deleted"));
        var emailIsLogin =
            live.Exists(field => TypeOf(field) == "password") && !live.Exists(field => TypeOf(field) == "username");
        foreach (var field in live)
        {
            var type = TypeOf(field);
            var label = field.Text("label") is { Length: > 0 } given ? given : type;
            if (type == "url")
            {
                credential.Urls.Add(field.Text("value"));
                continue;
            }

            var role = type switch
            {
                "totp" => "otp",
                "email" when emailIsLogin => "username",
                _ => type,
            };
            credential.Offer(role, label, field.Text("value"));
        }

        source.LeaveOutIf(live.Count < filled.Count, "the deleted fields of", credential.Name);
        source.LeaveOutIf(fields.Exists(field => field.Items("history").Any()), Omission.History, credential.Name);
    }

    private static string TypeOf(JsonElement field) => field.Text("type").ToLowerInvariant();

    private static void Attach(Credential credential, JsonElement file, ImportSource source)
    {
        if (file.At("data").ValueKind != JsonValueKind.String)
        {
            source.LeaveOut(Omission.MissingAttachments, $"{credential.Name}/{file.Text("name")}");
            return;
        }

        credential.Attachments.Add(new ForeignRecord([file.Text("name")], Convert.FromBase64String(file.Text("data"))));
    }
}
