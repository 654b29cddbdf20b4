using Foostore.Services.Credentials;
using Foostore.Stores;

namespace Foostore.Cli.Commands.Fields;

internal static class GitCredentialCommand
{
    public static Verb Build(Session session)
    {
        var operation = Parameters.Required(
            "OPERATION",
            "get, store or erase; git sends the request on standard input"
        );
        return new Verb(
            "git-credential",
            "Serve git as a credential helper",
            "git config --global credential.helper '!foostore git-credential'"
        )
        {
            operation,
        }.Runs(parsed =>
        {
            // Git asks helpers to ignore operations that they do not know. Its calls are no occasion to make a store.
            if (
                parsed.GetValue(operation) is not ("get" or "store" or "erase")
                || GitRequest.Read(session.Input) is not { } request
            )
            {
                return;
            }

            var helper = new GitCredentials(session.Store, session.Messages.Warn);
            switch (parsed.GetValue(operation))
            {
                case "get" when helper.Get(request) is { } login:
                    session.Store.WarnIfInConflict(session.Store.Require(login.Name), session.Messages.Warn);
                    login.Found?.WarnOfDoubt(login.Name, session.Messages.Warn);
                    if (session.Store.SharedFolderOf(login.Name) is { } folder)
                    {
                        session.Messages.Warn($"git gets the login '{login.Name}' from the shared folder '{folder}'.");
                    }

                    session.Output.Text(login.Answer);
                    break;
                case "store":
                    helper.Store(request);
                    break;
                case "erase":
                    helper.Erase(request);
                    break;
            }
        });
    }
}
