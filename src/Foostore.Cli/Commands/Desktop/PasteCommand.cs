using Foostore.Cli.Desktop;
using Foostore.Cli.Terminals;
using Foostore.Entries;
using Foostore.Stores;

namespace Foostore.Cli.Commands.Desktop;

internal static class PasteCommand
{
    public static Verb Build(Session session)
    {
        var term = Parameters.Term();
        return new Verb("paste", "Copy an entry's password, and print the rest", "foostore paste bank/giro")
        {
            term,
        }.Runs(parsed => Paste(session, Selection.One(session, parsed.GetValue(term))));
    }

    private static void Paste(Session session, Entry entry)
    {
        session.Output.Line(entry.ListingLine);
        var content = session.Store.ReadSmall(entry);
        session.Store.WarnIfInConflict(entry, session.Messages.Warn);
        if (entry.MarkedBinary && !ContentKind.IsText(content))
        {
            throw FoostoreException.Refused(
                $"'{entry.Name}' is binary, so nothing was copied. Use 'open' or 'export'."
            );
        }

        var password = PasswordRule.Locate(content)
            ?? throw FoostoreException.NotFound(
                $"'{entry.Name}' has no password, so nothing was copied. Add one with 'field set NAME password'."
            );
        var censored = PasswordRule.Censor(content);
        session.Output.Text(session.Output.IsTerminal ? SafeText.Escape(censored, keepLayout: true) : censored);
        session.Output.Text(censored.EndsWith('\n') ? "" : "\n");
        password.WarnOfDoubt(entry.Name, session.Messages.Warn);
        Clipboard.Copy(session, session.Settings, password.Value, "the password");
    }
}
