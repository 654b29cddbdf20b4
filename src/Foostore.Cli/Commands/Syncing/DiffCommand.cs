using System.Text.Json;
using Foostore.Cli.Terminals;
using Foostore.Entries.Comparing;
using Foostore.Stores;
using Foostore.Sync;

namespace Foostore.Cli.Commands.Syncing;

internal static class DiffCommand
{
    public static Verb Build(Session session)
    {
        var name = Parameters.Name();
        var revision = Parameters.Value(
            "--revision",
            "REV",
            "Compare with a commit that 'log' lists; without it, with the version before the last change"
        );
        var reveal = Parameters.Flag("--reveal", "Print the secrets too");
        var json = Parameters.Json();
        const string Example = "foostore diff web/mail\nfoostore diff web/mail --revision HEAD~3 --reveal";
        return new Verb("diff", "Show which fields of an entry changed", Example) { name, revision, reveal, json }.Runs(
            parsed =>
            {
                var rows = Compare(session, parsed.GetRequiredValue(name), parsed.GetValue(revision));
                var reveals = parsed.GetValue(reveal);
                if (parsed.GetValue(json))
                {
                    session.Output.JsonList(rows, (writer, row) => WriteMembers(writer, row, reveals));
                    return;
                }

                foreach (var row in rows)
                {
                    Print(session.Output, '-', row.Label, row.Before?.Text(reveals));
                    Print(session.Output, '+', row.Label, row.After?.Text(reveals));
                }
            }
        );
    }

    private static List<ComparedField> Compare(Session session, string name, string? revision)
    {
        var store = session.Store;
        var entry = store.Find(name);
        var present = ComparedContent.Of(store, entry);
        var revisions = new TreeHistory(store, session.Messages.Warn).PartFor(name, revision).Revisions;
        var earlier = revision is null
            ? EarlierContent.BeforeLastChange(revisions, name, present)
            : EarlierContent.At(revisions, name, revision);
        if (entry is not null)
        {
            store.WarnIfInConflict(entry, session.Messages.Warn);
        }
        else if (earlier is null)
        {
            throw FoostoreException.NotFound($"There is no entry named '{name}', and no commit has one.");
        }

        var rows = FieldComparison.Between(earlier?.Bytes, present).FindAll(row => row.Change != FieldChange.Same);
        session.Messages.Status(
            (earlier, entry) switch
            {
                (null, _) => $"'{name}' has no earlier version, so all of it is new.",
                (_, null) => $"'{name}' was deleted or renamed. This is what it had in {earlier.Revision}.",
                _ when rows.Count == 0 => $"'{name}' is the same as in {earlier.Revision}.",
                _ => $"'{name}', from {earlier.Revision} (-) to the present (+).",
            }
        );
        return rows;
    }

    /// <summary>Every line gets the sign, so that none can pass for another field's.</summary>
    private static void Print(Output output, char sign, string label, string? value)
    {
        var start = $"{SafeText.Escape(label)}:";
        foreach (var line in value?.Split('\n') ?? [])
        {
            output.Line($"{sign} {start} {line}");
            start = " ";
        }
    }

    private static void WriteMembers(Utf8JsonWriter json, ComparedField row, bool reveals)
    {
        json.WriteString("field", row.Label);
        json.WriteString(
            "change",
            row.Change switch
            {
                FieldChange.Added => "added",
                FieldChange.Removed => "removed",
                _ => "changed",
            }
        );
        json.WriteString("before", row.Before?.Text(reveals));
        json.WriteString("after", row.After?.Text(reveals));
    }
}
