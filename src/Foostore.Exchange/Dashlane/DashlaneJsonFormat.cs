using System.Text.Json;
using Foostore.Exchange.Sources;

namespace Foostore.Exchange.Dashlane;

/// <summary>Dashlane's earlier JSON: one list for each kind of item.</summary>
internal sealed class DashlaneJsonFormat : IForeignFormat
{
    private const string Logins = "AUTHENTIFIANT";

    public string Name => "dashlane";

    public string Title => "Dashlane JSON";

    public bool Recognises(ImportSource source) => source.Json?.At(Logins).ValueKind == JsonValueKind.Array;

    public IEnumerable<ForeignRecord> Read(ImportSource source) =>
        from kind in source.RequiredJson.Members()
        from item in kind.Value.Items()
        select ToCredential(kind.Name, item).ToRecord();

    private static Credential ToCredential(string kind, JsonElement item)
    {
        var credential = new Credential
        {
            Title = item.Text("title"),
            Username = item.Text("login"),
            Password = item.Text("password"),
            Notes = item.Text("note"),
        };
        credential.Folders.Add(kind.Equals(Logins, StringComparison.OrdinalIgnoreCase) ? "" : kind.ToLowerInvariant());
        credential.Urls.Add(item.Text("domain"));
        credential.AddAllBut(item, "title", "login", "password", "note", "domain");
        credential.UseEmailAsUsername();
        return credential;
    }
}
