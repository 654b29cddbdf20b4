using Foostore.Cli.Terminals;
using Foostore.Stores;
using Foostore.Text;

namespace Foostore.Cli.Commands.Entries;

internal static class ShowCommand
{
    public static Verb Build(Session session)
    {
        var name = Parameters.Name();
        var revision = Parameters.Value("--revision", "REV", "The entry as it was in a commit that 'log' lists");
        return new Verb("show", "Print one entry exactly", "foostore show web/mail") { name, revision }.Runs(parsed =>
        {
            using var content = Open(session.Store, parsed.GetRequiredValue(name), parsed.GetValue(revision));
            PrintWhole(session.Output, parsed.GetRequiredValue(name), content.Stream);
        });
    }

    private static EntryContent Open(IStore store, string name, string? revision) =>
        revision is null ? store.Open(store.Require(name)) : new Sync.History(store.Revisions).VersionAt(name, revision).Open();

    private static void PrintWhole(Output output, string name, Stream content)
    {
        if (!output.IsTerminal)
        {
            content.CopyTo(output);
            return;
        }

        var start = ContentStart.Read(content);
        if (!start.IsText)
        {
            throw FoostoreException.Refused($"'{name}' is binary, and would garble the terminal. Redirect the output to a file, or use 'open'.");
        }

        // An imported note must not be able to drive the terminal.
        using var text = new StreamReader(start.Rejoin());
        while (text.ReadLine() is { } line)
        {
            output.Write(LosslessUtf8.Encode(SafeText.Escape(line, keepLayout: true) + "\n"));
        }
    }
}
