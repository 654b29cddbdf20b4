using System.Text.Json;
using Foostore.Exchange.Sources;

namespace Foostore.Exchange.Keeper;

/// <summary>Keeper's JSON, alone or in the ZIP that Keeper Commander writes with the attached files.</summary>
internal sealed class KeeperJsonFormat : IForeignFormat
{
    private const string Data = "export.json";

    private static readonly string[] OwnMembers = ["$type", "login_url", "custom_fields"];

    public string Name => "keeper";

    public string Title => "Keeper JSON";

    public bool Recognises(ImportSource source) =>
        Root(source) is { } root
        && root.Items("records")
            .Any(record => record.Has("title") && (root.HasList("shared_folders") || IsKeepers(record)));

    public IEnumerable<ForeignRecord> Read(ImportSource source)
    {
        var files = source.Archive?.Names.ToLookup(name => Path.GetFileName(name));
        foreach (var record in (Root(source) ?? source.RequiredJson).Items("records"))
        {
            var credential = ToCredential(record);
            foreach (var (key, value) in record.At("custom_fields").Members())
            {
                KeeperFields.Add(credential, key, value, source);
            }

            foreach (var file in record.Items("attachments"))
            {
                if (files?[file.Text("file_uid")].FirstOrDefault() is { } member)
                {
                    credential.Attachments.Add(source.Archive!.Attachment(member, file.Text("name")));
                }
                else
                {
                    source.LeaveOut(Omission.MissingAttachments, $"{credential.Name}/{file.Text("name")}");
                }
            }

            var isForFiles = record.Text("$type").ToLowerInvariant() is "file" or "photo";
            source.LeaveOutIf(isForFiles && !record.Has("attachments"), Omission.MissingAttachments, credential.Name);
            yield return credential.ToRecord();
        }

        source.Archive?.LeaveOutUnused();
    }

    private static JsonElement? Root(ImportSource source) => ExportBundle.Find(source, Data)?.Json() ?? source.Json;

    private static bool IsKeepers(JsonElement record) =>
        OwnMembers.Any(name => record.Has(name)) || (record.Has("uid") && record.Has("login"));

    private static Credential ToCredential(JsonElement record)
    {
        var credential = new Credential
        {
            Title = record.Text("title"),
            Username = record.Text("login"),
            Password = record.Text("password"),
            Notes = record.Text("notes"),
            Modified = ForeignTime.Parse(record.Text("last_modified")),
        };
        var folder = record.Items("folders").FirstOrDefault();
        credential.Folders.AddRange([.. Split(folder.Text("shared_folder")), .. Split(folder.Text("folder"))]);
        credential.Urls.Add(record.Text("login_url"));
        credential.AddAllBut(
            record,
            [
                "title",
                "login",
                "password",
                "notes",
                "last_modified",
                "folders",
                "uid",
                "schema",
                "references",
                "attachments",
                .. OwnMembers,
            ]
        );
        return credential;
    }

    /// <summary>A backslash parts the folders, and two stand for one in a name.</summary>
    private static IEnumerable<string> Split(string path) =>
        path.Replace(@"\\", "\0", StringComparison.Ordinal)
            .Split('\\', StringSplitOptions.RemoveEmptyEntries)
            .Select(name => name.Replace('\0', '\\'));
}
