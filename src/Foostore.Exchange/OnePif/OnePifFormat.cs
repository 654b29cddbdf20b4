using System.Text.Json;
using Foostore.Exchange.Sources;

namespace Foostore.Exchange.OnePif;

/// <summary>The export of 1Password 4 to 7: one file, or a folder or ZIP of that file and the attachments.</summary>
internal sealed class OnePifFormat : IForeignFormat
{
    private const string Data = "data.1pif";

    public string Name => "1password";

    public string Title => "1Password 1PIF";

    public bool Recognises(ImportSource source) =>
        ExportBundle.Find(source, Data) is not null
        || (source.StartsWith('{') && OnePifItems.AreIn(ExportText.Preview(source.Head)));

    public IEnumerable<ForeignRecord> Read(ImportSource source)
    {
        var bundle = ExportBundle.Find(source, Data);
        var items = OnePifItems.Parse(bundle?.Text() ?? source.Text);
        var folders = new FolderTree();
        foreach (var folder in items.Where(IsFolder))
        {
            folders.Add(folder.Text("uuid"), folder.Text("title"), folder.Text("folderUuid"));
        }

        foreach (var item in items.Where(item => !IsFolder(item)))
        {
            var credential = Overview(item, folders);
            var files = bundle?.TakeAttachments(item.Text("uuid")) ?? [];
            if (item.IsTrue("trashed") || IsOfType(item, "system.Tombstone"))
            {
                source.LeaveOut(Omission.Deleted, credential.Name);
                continue;
            }

            if (item.Has("encrypted") && !item.Has("secureContents") && !item.Has("details"))
            {
                throw FoostoreException.Refused(
                    "This 1PIF export is encrypted. Export it again without encryption, or as 1PUX."
                );
            }

            // 1Password 4 for Windows writes the layout of its vault.
            var details = item.Has("secureContents") ? item.At("secureContents") : item.At("details");
            OnePifDetails.Add(credential, details);
            credential.Attachments.AddRange(files);
            var lacksFile = details.Has("documentAttributes") && files.Count == 0;
            source.LeaveOutIf(lacksFile, Omission.MissingAttachments, credential.Name);
            source.LeaveOutIf(details.Items("passwordHistory").Any(), Omission.History, credential.Name);
            yield return credential.ToRecord();
        }

        foreach (var file in ExportBundle.Remainder(bundle, source, Data))
        {
            yield return file;
        }
    }

    private static bool IsFolder(JsonElement item) => IsOfType(item, "system.folder.");

    private static bool IsOfType(JsonElement item, string start) =>
        item.Text("typeName").StartsWith(start, StringComparison.OrdinalIgnoreCase);

    private static Credential Overview(JsonElement item, FolderTree folders)
    {
        var overview = item.Has("overview") ? item.At("overview") : item;
        var credential = new Credential
        {
            Title = overview.Text("title"),
            Modified = ForeignTime.Parse(item.Text("updatedAt")) ?? ForeignTime.Parse(item.Text("updated")),
        };
        credential.Folders.AddRange(folders.PathOf(item.Text("folderUuid")));
        credential.Urls.AddRange([
            item.Text("location"),
            overview.Text("url"),
            .. overview.Items("URLs").Select(url => url.Text("u")),
        ]);
        var tags = overview.Items("tags").Concat(item.Items("openContents", "tags"));
        credential.Tags.AddRange(tags.Select(tag => tag.Text()));
        return credential;
    }
}
