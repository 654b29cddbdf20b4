using System.CommandLine;

namespace Foostore.Cli.Commands;

/// <summary>Turns a command about the vault into one about a shared folder.</summary>
internal sealed class FolderOption(Session session)
{
    public Option<string?> Option { get; } =
        Parameters.Value("--folder", "FOLDER", "Do it for this shared folder, and not for your own vault");

    public bool IsGiven(ParseResult parsed) => parsed.GetValue(Option) is not null;

    public T Within<T>(ParseResult parsed, Func<T> work) =>
        parsed.GetValue(Option) is { } typed ? session.InPart(SharedFolders.Named(session, typed), work) : work();

    public Action<ParseResult> Around(Action<ParseResult> action) => parsed => Within(parsed, () =>
            {
                action(parsed);
                return true;
            });
}
