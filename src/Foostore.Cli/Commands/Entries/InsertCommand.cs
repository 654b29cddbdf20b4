using Foostore.Entries;
using Foostore.Exchange.Pass;
using Foostore.Stores;
using Foostore.Stores.Content;
using Foostore.Text;

namespace Foostore.Cli.Commands.Entries;

/// <summary>Takes its input as pass does, and writes an entry whose first line is the password.</summary>
internal static class InsertCommand
{
    public static Verb Build(Session session)
    {
        var name = Parameters.Name();
        var echo = Parameters.Flag("--echo", "Ask once, and show what is typed", "-e");
        var multiline = Parameters.Flag("--multiline", "Store all lines exactly, up to Ctrl-D", "-m");
        var force = Parameters.Force();
        const string Example = "foostore insert web/mail\nfoostore insert -m web/mail < login.txt";
        return new Verb("insert", "Store a password, as 'pass insert' does", Example)
        {
            name,
            echo,
            multiline,
            force,
        }.Runs(parsed =>
        {
            FlagWords.RefuseAsName(session, parsed, parsed.GetValue(name));
            if (parsed.GetValue(echo) && parsed.GetValue(multiline))
            {
                throw FoostoreException.Refused("Give --echo or --multiline, not both.");
            }

            var store = session.StoreForWriting;
            var entry = store.CanonicalName(parsed.GetRequiredValue(name));
            var overwrites = parsed.GetValue(force) || AgreesToOverwrite(session, store, entry);
            NewNames.Require(store, entry, overwrites);
            var content = parsed.GetValue(multiline) ? Lines(session) : Password(session, parsed.GetValue(echo));
            using var batch = store.BeginWrite();
            NewNames.Require(store, entry, overwrites);
            batch.Put(entry, content);
            batch.Commit();
            session.Messages.Status($"Stored '{entry}'.");
        });
    }

    private static bool AgreesToOverwrite(Session session, IStore store, string name) =>
        session.InputIsTerminal
        && store.Find(name) is not null
        && Confirmation.Ask(session, $"'{name}' already exists. Overwrite it?") == true;

    private static MemoryStream Password(Session session, bool echoes)
    {
        var typed =
            echoes && session.InputIsTerminal
                ? session.Prompter.Ask("Password: ")
                : SecretInput.Read(session, "Password");
        var line = LosslessUtf8.Encode(OnlyPasswordIn(typed ?? "") + "\n");
        var content = PassText.Import(line);
        if (content != line)
        {
            session.Messages.Status("That password could be misread as a first line, so it is in a password field.");
        }

        return new MemoryStream(content);
    }

    /// <summary>A script for pass sends the password twice.</summary>
    private static string OnlyPasswordIn(string input) =>
        input.TrimEnd('\r', '\n').Split(["\r\n", "\n"], StringSplitOptions.None) switch
        {
            [""] => throw FoostoreException.Refused("The password is empty, so nothing was stored."),
            [var once] => once,
            [var first, var second] when first == second => first,
            _ => throw FoostoreException.Refused(
                "The input is neither one password nor the same one twice, so nothing was stored. "
                    + "Add -m to store several lines."
            ),
        };

    private static Stream Lines(Session session)
    {
        var source = session.InputIsTerminal ? NewContent.AskLines(session, isRaw: true) : session.Input;
        var start = ContentStart.Read(source);
        if (start.Rest is null && start.Bytes.AsSpan().Trim("\r\n"u8).IsEmpty)
        {
            throw FoostoreException.Refused("The input is empty, so nothing was stored.");
        }

        // The lines may be a document, so they are not changed to settle it.
        if (start.IsText && PasswordRule.Locate(start.Bytes) is { Source: PasswordSource.ClassicToken })
        {
            session.Messages.Warn(
                "The end of a user:password word will be taken as the password, not the first line. "
                    + PasswordRule.HowToSettle
            );
        }

        return start.Rejoin();
    }
}
