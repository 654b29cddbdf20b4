using Foostore.Services.Credentials;
using Foostore.Stores;

namespace Foostore.Cli.Commands.Fields;

internal static class DockerCredentialCommand
{
    public static Verb Build(Session session)
    {
        var operation = Parameters.Required(
            "OPERATION",
            "get, store, erase or list; Docker sends the request on standard input"
        );
        return new Verb(
            "docker-credential",
            "Serve Docker as a credential helper",
            "echo registry.example | foostore docker-credential get"
        )
        {
            operation,
        }.Reports(parsed =>
        {
            try
            {
                Serve(session, parsed.GetRequiredValue(operation));
                return null;
            }
            catch (FoostoreException error)
            {
                // Docker reads errors from standard output.
                session.Output.Line(error.Message);
                return error.Failure;
            }
        });
    }

    private static void Serve(Session session, string operation)
    {
        switch (operation)
        {
            case "get":
                Get(session, DockerCredentials.ParseServer(Request(session)));
                break;
            case "store":
                var login = DockerCredentials.ParseLogin(Request(session));
                DockerCredentials.Store(session.StoreForWriting, login);
                break;
            case "erase":
                var server = DockerCredentials.ParseServer(Request(session));
                DockerCredentials.Erase(StoreIfAny(session) ?? throw DockerCredentials.NotFound(), server);
                break;
            case "list":
                PrintObject(
                    session,
                    StoreIfAny(session) is { } store
                        ? [.. DockerCredentials.List(store, session.Messages.Warn).Select(pair => pair.ToValueTuple())]
                        : []
                );
                break;
            default:
                throw FoostoreException.Refused("OPERATION must be get, store, erase or list.");
        }
    }

    private static void Get(Session session, string server)
    {
        var store = StoreIfAny(session) ?? throw DockerCredentials.NotFound();
        var (username, secret) = DockerCredentials.Get(store, server, session.Messages.Warn);
        PrintObject(session, [("ServerURL", server), ("Username", username), ("Secret", secret)]);
    }

    /// <summary>
    /// Any other error than "not found" would stop Docker from pulling public images on a machine with no store yet.
    /// </summary>
    private static IStore? StoreIfAny(Session session) => session.Access.Exists ? session.Store : null;

    private static byte[] Request(Session session) =>
        session.Input.ReadAllUpTo(HelperEntries.RequestLimit)
        ?? throw FoostoreException.Refused(
            $"The request is larger than the limit of {HelperEntries.RequestLimit >> 10} KiB."
        );

    private static void PrintObject(Session session, List<(string Key, string Value)> members) =>
        session.Output.Json(json =>
        {
            json.WriteStartObject();
            members.ForEach(member => json.WriteString(member.Key, member.Value));
            json.WriteEndObject();
        });
}
