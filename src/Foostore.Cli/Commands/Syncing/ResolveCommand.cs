using System.Security.Cryptography;
using Foostore.Stores;
using Foostore.Sync;

namespace Foostore.Cli.Commands.Syncing;

internal static class ResolveCommand
{
    public static Verb Build(Session session)
    {
        var name = Parameters.Name();
        var keep = Parameters.Choice(
            "--keep",
            "This device's version or the other's; the one under the name or in its conflict copy. Else it asks",
            "mine",
            "theirs",
            "current",
            "other"
        );
        return new Verb("resolve", "Settle a conflict", "foostore resolve web/mail --keep mine") { name, keep }.Runs(
            parsed =>
            {
                var entry = parsed.GetRequiredValue(name);
                var word = parsed.GetValue(keep);
                var settled = word switch
                {
                    null => ByAsking(session, entry),
                    "current" or "other" => Conflicts.Resolve(session.Store, entry, keepsOther: word == "other"),
                    _ => Conflicts.Resolve(session.Store, entry, conflict => ByMaker(session.Store, conflict, word)),
                };
                var kept = word switch
                {
                    null => "that",
                    "mine" => "this device's",
                    "theirs" => "the other device's",
                    _ => $"the {word}",
                };
                session.Messages.Status(
                    $"Kept {kept} version of '{settled}'; the history has both. "
                        + "'foostore sync' settles it on every device."
                );
            }
        );
    }

    private static Entry ByMaker(IStore store, Conflict conflict, string word)
    {
        var report = new ConflictReport(store, conflict, new ConflictOrigins(store));
        return report.Choices().GetValueOrDefault(word)?.Entry
            ?? throw FoostoreException.Refused(
                $"Which version of '{conflict.Name}' is '{word}' cannot be told, so nothing was changed."
                    + string.Concat(report.Lines().Select(line => "\n  " + line))
                    + "\nUse --keep current or --keep other, or leave out --keep to be asked."
            );
    }

    /// <summary>Asks with no lock held, and so checks afterwards that the versions are still those shown.</summary>
    private static string ByAsking(Session session, string name)
    {
        if (!session.InputIsTerminal)
        {
            throw NoAnswer();
        }

        var store = session.Store;
        var report = new ConflictReport(store, Conflicts.Named(store, name), new ConflictOrigins(store));
        var seen = DigestsOf(store, report.Conflict);
        report.Lines().ForEach(session.Messages.Status);
        var chosen = Ask(session, report.Choices());
        return Conflicts.Resolve(store, name, conflict =>
            DigestsOf(store, conflict).SequenceEqual(seen)
                ? conflict.Versions.First(entry => entry.Name == chosen.Entry.Name)
                : throw FoostoreException.Refused($"'{conflict.Name}' was changed just now. Run the command again.")
        );
    }

    private static ConflictSide Ask(Session session, Dictionary<string, ConflictSide> choices)
    {
        while (session.Prompter.Ask($"Keep which? ({string.Join('/', choices.Keys)}): ") is { Length: > 0 } answer)
        {
            if (choices.TryGetValue(answer.Trim().ToLowerInvariant(), out var chosen))
            {
                return chosen;
            }
        }

        throw NoAnswer();
    }

    private static List<string> DigestsOf(IStore store, Conflict conflict) =>
        [
            .. conflict.Versions.Select(entry =>
            {
                using var content = store.Open(entry);
                return entry.Name + Convert.ToHexString(SHA256.HashData(content.Stream));
            }),
        ];

    private static FoostoreException NoAnswer() =>
        FoostoreException.Refused(
            "No version was chosen, so nothing was changed. Say which with --keep mine, theirs, current or other."
        );
}
