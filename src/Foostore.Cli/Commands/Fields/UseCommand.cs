namespace Foostore.Cli.Commands.Fields;

internal static class UseCommand
{
    public static Verb Build(Session session)
    {
        var name = Parameters.Optional("NAME", "The entry's exact name; without it, no entry is in use");
        return new Verb(
            "use",
            "In the shell: let the field commands leave out NAME",
            "use book\nfield set db.prod.host db1.example"
        )
        {
            name,
        }.Runs(parsed =>
        {
            if (!session.IsInShell)
            {
                throw FoostoreException.Refused(
                    "'use' works in the shell, which 'foostore' alone starts. "
                        + "Outside it, give NAME to each field command."
                );
            }

            FlagWords.RefuseAsName(session, parsed, parsed.GetValue(name));
            session.UsedName = parsed.GetValue(name) is { Length: > 0 } given ? given : null;
            session.Messages.Status(
                session.UsedName is null ? "No entry is in use."
                : Directory.Exists(session.Settings.DataDir) && session.Store.Find(session.UsedName) is not null
                    ? $"Using '{session.UsedName}'."
                : $"Using '{session.UsedName}', which the first 'field set' makes."
            );
        });
    }
}
