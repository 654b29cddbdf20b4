using System.CommandLine;
using Foostore.Cli.Desktop;

namespace Foostore.Cli.Commands.Desktop;

internal static class ClearClipboardCommand
{
    public static Verb Build(Session session)
    {
        var seconds = new Argument<int>("SECONDS");
        var target = new Argument<string[]>("COMMAND") { Arity = ArgumentArity.OneOrMore };
        return new Verb(
            ClipboardClearer.CommandName,
            "Clear the clipboard if it still holds standard input",
            "foostore paste bank"
        )
        {
            seconds,
            target,
        }.Runs(parsed => ClipboardClearer.Serve(session, parsed.GetValue(seconds), parsed.GetRequiredValue(target)));
    }
}
