namespace Foostore.Cli.Commands.Entries;

internal static class AddCommand
{
    private const string Example = "foostore add web/mail\necho 'alice:s3cret' | foostore add bank/checking";

    public static Verb Build(Session session)
    {
        var name = Parameters.Name();
        var force = Parameters.Force();
        var raw = Parameters.Flag("--raw", "Keep the final newline of a single line too, and allow empty input");
        var password = Parameters.Flag("--password", "Ask twice, hidden, and store the answer as a password field");
        var multiline = Parameters.Flag("--multiline", "At a terminal, take several lines, up to Ctrl-D", "-m");
        return new Verb("add", "Store standard input, or what you type at a prompt", Example)
        {
            name,
            force,
            raw,
            password,
            multiline,
        }.Runs(parsed =>
        {
            FlagWords.RefuseAsName(session, parsed, parsed.GetValue(name));
            if (parsed.GetValue(password) && parsed.GetValue(multiline))
            {
                throw FoostoreException.Refused("Give --password or --multiline, not both.");
            }

            var store = session.StoreForWriting;
            var entryName = store.CanonicalName(parsed.GetRequiredValue(name));
            var isRaw = parsed.GetValue(raw);

            // Nobody should type a secret only to hear that the name is taken, nor hold the lock while typing.
            NewNames.Require(store, entryName, parsed.GetValue(force));
            var overwrites = parsed.GetValue(force) && store.Find(entryName) is not null;
            var content = session.InputIsTerminal switch
            {
                _ when parsed.GetValue(password) => NewContent.PasswordOnly(session, overwrites),
                false => NewContent.ReadInput(session, isRaw, overwrites),
                true when parsed.GetValue(multiline) => NewContent.AskLines(session, isRaw),
                true when session.Access.PrefersFields => NewContent.AskLogin(session),
                true => NewContent.AskData(session, isRaw),
            };
            using var batch = store.BeginWrite();
            NewNames.Require(store, entryName, parsed.GetValue(force));
            batch.Put(entryName, content);
            batch.Commit();
            session.Messages.Status($"Stored '{entryName}'.");
        });
    }
}
