using System.Text;
using Foostore.Entries;
using Foostore.Entries.Json;
using Foostore.Stores;

namespace Foostore.Services.Credentials;

/// <summary>
/// The Docker credential helper, with one entry under <c>docker/</c> for each registry.
/// Docker knows three of its errors by their exact text.
/// </summary>
internal static class DockerCredentials
{
    private const string Folder = "docker/";

    public static FoostoreException NotFound() =>
        FoostoreException.NotFound("credentials not found in native keychain");

    /// <summary>The request of <c>get</c> and <c>erase</c>.</summary>
    public static string ParseServer(byte[] request) =>
        RequireServer(Encoding.UTF8.GetString(request).TrimStart('\uFEFF'));

    /// <summary>The request of <c>store</c>.</summary>
    public static (string Server, string Username, string Secret) ParseLogin(byte[] request)
    {
        var map = JsonPart.TryParseMap(request)
            ?? throw FoostoreException.Refused("The request is not a JSON object with ServerURL, Username and Secret.");
        string Member(string key) => map.Member(key, StringComparison.OrdinalIgnoreCase)?.Text ?? "";
        return (
            RequireServer(Member("ServerURL")),
            Member("Username") is { Length: > 0 } name
                ? name
                : throw FoostoreException.Refused("no credentials username"),
            Member("Secret")
        );
    }

    public static (string Username, string Secret) Get(IStore store, string server, Action<string> warn)
    {
        var entry = store.Find(NameOf(server)) ?? throw NotFound();
        store.WarnIfInConflict(entry, warn);
        var fields = store.ReadFields(entry);
        var secret = PasswordRule.Locate(fields.Content) ?? throw NotFound();
        secret.WarnOfDoubt(entry.Name, warn);
        return (Username(fields, secret), secret.Value);
    }

    public static void Store(IStore store, (string Server, string Username, string Secret) login) =>
        HelperEntries.Save(store, NameOf(login.Server), login.Server, login.Username, login.Secret, GitAttributes.None);

    public static void Erase(IStore store, string server)
    {
        if (!HelperEntries.Erase(store, NameOf(server), isMeant: _ => true))
        {
            throw NotFound();
        }
    }

    /// <summary>Each server with its user.</summary>
    public static IEnumerable<Tuple<string, string>> List(IStore store, Action<string> warn) =>
        store
            .ScanLogins(
                [
                    .. store
                        .ListAround(Folder)
                        .Entries.Where(entry => entry.Name.StartsWith(Folder, StringComparison.Ordinal)),
                ],
                (entry, content, _) =>
                {
                    var fields = new EntryFields(entry.Name, content);
                    var server = fields
                        .Usual(UsualKeys.Url)
                        .Select(url => url.Value)
                        .Append(entry.Name[Folder.Length..])
                        .FirstOrDefault(url => NameOf(url) == entry.Name);
                    return
                        server is not null
                        && PasswordRule.Locate(content) is { } secret
                        && Username(fields, secret) is { Length: > 0 } user
                        ? Tuple.Create(server, user)
                        : null;
                },
                warn
            )
            .DistinctBy(login => login.Item1);

    private static string Username(EntryFields fields, FoundPassword secret) =>
        fields.Usual(UsualKeys.Username).Select(field => field.Value).FirstOrDefault()
        ?? (secret.Source == PasswordSource.ClassicToken ? secret.Label : null)
        ?? "";

    private static string RequireServer(string server) =>
        server.Trim() is { Length: > 0 } trimmed
            ? trimmed
            : throw FoostoreException.Refused("no credentials server URL");

    /// <summary>Clients spell one registry with and without <c>https://</c> and a last slash.</summary>
    private static string NameOf(string server) =>
        Folder
        + HelperEntries.NamePart(
            (server.StartsWith("https://", StringComparison.Ordinal) ? server["https://".Length..] : server).TrimEnd(
                '/'
            )
        );
}
