using System.Text.Json;
using Foostore.Exchange.Sources;
using Foostore.Stores.Content;

namespace Foostore.Exchange.Cxf;

/// <summary>The Credential Exchange Format: a whole document, or one account as an app is handed it.</summary>
internal sealed class CxfFormat : IForeignFormat
{
    public string Name => "cxf";

    public string Title => "Credential Exchange Format";

    public bool Recognises(ImportSource source) =>
        source.Json is { } root
        && (
            (root.Has("exporterRpId") && root.HasList("accounts"))
            || Accounts(root).Any(account => account.HasList("collections") && account.Items("items").Any(IsItem))
        );

    public IEnumerable<ForeignRecord> Read(ImportSource source)
    {
        var root = source.RequiredJson;
        root.At("version").RefuseLaterVersion("major", 1, "This Credential Exchange file");
        foreach (var account in Accounts(root))
        {
            Dictionary<string, string[]> folders = [];
            FindFolders(account.Items("collections"), [], account.Text("id"), folders);
            foreach (var item in account.Items("items"))
            {
                yield return ToRecord(item, folders.GetValueOrDefault(item.Text("id"), []), source);
            }
        }
    }

    private static IEnumerable<JsonElement> Accounts(JsonElement root) =>
        root.Has("accounts") ? root.Items("accounts") : [root];

    private static bool IsItem(JsonElement item) => item.Has("title") && item.HasList("credentials");

    /// <summary>An item in several collections goes into the first, or into one inside that.</summary>
    private static void FindFolders(
        IEnumerable<JsonElement> collections,
        string[] parent,
        string account,
        Dictionary<string, string[]> folders
    )
    {
        foreach (var collection in collections)
        {
            string[] path = [.. parent, collection.Text("title")];
            FindFolders(collection.Items("subCollections"), path, account, folders);
            foreach (var link in collection.Items("items"))
            {
                if (link.Text("account") is var owner && (owner.Length == 0 || owner == account))
                {
                    folders.TryAdd(link.Text("item"), path);
                }
            }
        }
    }

    private static ForeignRecord ToRecord(JsonElement item, string[] folders, ImportSource source)
    {
        var modified = ForeignTime.Parse(item.Text("modifiedAt"));
        if (CxfOriginal.Find(item) is { } content)
        {
            return new ForeignRecord([.. folders, item.Text("title")], content)
            {
                Info = new EntryInfo { Modified = modified },
                HasExactName = true,
            };
        }

        var credential = new Credential { Title = item.Text("title"), Modified = modified };
        credential.Folders.AddRange(folders);
        new CxfItemReader(credential, source).Read(item);
        return credential.ToRecord();
    }
}
