using System.Text;
using Foostore.Cli.Commands.Fields;
using Foostore.Entries;
using Foostore.Stores;

namespace Foostore.Cli.Commands.Entries;

internal static class AddCommand
{
    public static Verb Build(Session session)
    {
        var name = Parameters.Name();
        var force = Parameters.Force();
        var raw = Parameters.Flag("--raw", "Keep the final newline of a single line too");
        var password = Parameters.Flag("--password", "Ask twice, hidden, and store the answer as a password field");
        return new Verb("add", "Store standard input, or a line typed at a prompt", "echo 'alice:s3cret' | foostore add bank/checking") { name, force, raw, password }.Runs(parsed =>
        {
            FlagWords.RefuseAsName(session, parsed, parsed.GetValue(name));
            var store = session.StoreForWriting;
            var entryName = store.CanonicalName(parsed.GetRequiredValue(name));

            // Nobody should type a secret only to hear that the name is taken, nor hold the lock while typing.
            NewNames.Require(store, entryName, parsed.GetValue(force));
            var content = parsed.GetValue(password) ? new MemoryStream(TextFields.Build([("password", SecretInput.Read(session, "Password"))]))
                : session.InputIsTerminal ? Ask(session) : ReadInput(session.Input, parsed.GetValue(raw));
            using var batch = store.BeginWrite();
            NewNames.Require(store, entryName, parsed.GetValue(force));
            batch.Put(entryName, content);
            batch.Commit();
            session.Messages.Status($"Stored '{entryName}'.");
        });
    }

    private static MemoryStream Ask(Session session) =>
        new(Encoding.UTF8.GetBytes(session.Prompter.Ask("Data: ") ?? throw FoostoreException.Refused("Nothing was typed, so nothing was stored.")));

    private static Stream ReadInput(Stream input, bool isRaw)
    {
        var start = ContentStart.Read(input);
        var bytes = start.Bytes;
        var isOneLine = !isRaw && start is { Rest: null, IsText: true } && bytes.Length > 0 && bytes.IndexOf((byte)'\n') == bytes.Length - 1;
        return isOneLine ? new MemoryStream(bytes, 0, bytes.Length - (bytes.AsSpan().EndsWith("\r\n"u8) ? 2 : 1)) : start.Rejoin();
    }
}
