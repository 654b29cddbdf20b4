using Foostore.Stores;

namespace Foostore.Cli.Commands.Fields;

internal static class UseCommand
{
    public static Verb Build(Session session)
    {
        var name = Parameters.Optional("NAME", "The entry's exact name; without it, no entry is in use");
        var section = Parameters.Optional("SECTION", "An INI section or a JSON path, which each KEY then lies below");
        return new Verb(
            "use",
            "In the shell: let the field commands leave out NAME, and a section",
            "use book\nfield set db.prod.host db1.example\nuse book db.prod\nfield get host"
        )
        {
            name,
            section,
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
            var entryName = parsed.GetValue(name) is { Length: > 0 } given ? given : null;
            session.Messages.Status(
                entryName is null ? "No entry is in use." : Describe(session, entryName, parsed.GetValue(section))
            );
            session.UsedName = entryName;
            session.UsedSection = entryName is null ? null : parsed.GetValue(section);
        });
    }

    /// <summary>Refuses a section that the entry cannot have.</summary>
    private static string Describe(Session session, string name, string? section)
    {
        const string IsNew = ", which the first 'field set' makes";
        if (section is "")
        {
            throw FoostoreException.Refused("SECTION is empty. Leave it out to use the whole entry.");
        }

        var what = section is null ? $"'{name}'" : $"'{section}' in '{name}'";
        var entry = Directory.Exists(session.Settings.DataDir) ? session.Store.Find(name) : null;
        if (entry is null || section is null)
        {
            return $"Using {what}{(entry is null ? IsNew : "")}.";
        }

        var fields = session.Store.ReadFields(entry);
        if (!fields.HasSections)
        {
            throw FoostoreException.Refused(
                $"'{name}' is neither JSON nor INI, so it has no sections. Leave out SECTION."
            );
        }

        return $"Using {what}{(fields.Keys(section).Any() ? "" : IsNew)}.";
    }
}
