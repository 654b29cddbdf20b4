using Foostore.Cli.Terminals;
using Foostore.Stores;

namespace Foostore.Cli.Commands.Entries;

/// <summary><c>mv</c> and <c>cp</c>.</summary>
internal static class MoveCommand
{
    public static Verb Build(Session session, bool keepsOld)
    {
        var old = Parameters.Required("OLD", "An entry, or a folder if it ends in /");
        var target = Parameters.Required("NEW", "The new name, or a folder if it ends in /");
        var force = Parameters.Force();
        var verb = keepsOld
            ? new Verb("cp", "Copy an entry or a folder", "foostore cp web/mail work/")
            : new Verb("mv", "Rename an entry or a folder", "foostore mv old/ archive/");
        verb.Add(old);
        verb.Add(target);
        verb.Add(force);
        return verb.Runs(parsed =>
        {
            if (parsed.GetRequiredValue(old).EndsWith('/'))
            {
                FlagWords.RefuseAsFolder(session, parsed, parsed.GetValue(target));
            }
            else
            {
                FlagWords.RefuseAsName(session, parsed, parsed.GetValue(target));
            }

            var store = session.Store;
            using var batch = store.BeginWrite();
            var moves = Plan(store, parsed.GetRequiredValue(old), parsed.GetRequiredValue(target), keepsOld);
            if (moves.RemoveAll(move => move.From.Name == move.To) > 0 && moves.Count == 0)
            {
                session.Messages.Status("The old and the new name are the same, so nothing was changed.");
                return;
            }

            if (moves.CountBy(move => move.To).FirstOrDefault(name => name.Value > 1).Key is { } shared)
            {
                throw FoostoreException.Refused(
                    $"Two entries would both be named '{shared}'. Move one of them alone first."
                );
            }

            // Removals come first, so that one entry may take the name that another gives up.
            List<Entry> vacated = keepsOld ? [] : [.. moves.Select(move => move.From)];
            vacated.ForEach(batch.Remove);
            var vacatedIds = vacated.Select(entry => entry.Id).ToHashSet();
            Work.ForEach(moves, move =>
            {
                NewNames.Require(
                    store,
                    move.To,
                    parsed.GetValue(force) || (store.Find(move.To) is { } holder && vacatedIds.Contains(holder.Id))
                );
                using var content = store.Open(move.From);

                // A copy is not the closed file, and must not claim its place on disk.
                var info = keepsOld ? content.Info with { Origin = null } : content.Info;
                batch.PutFrom(move.From, move.To, content.Stream, info);
            });
            batch.Commit();
            var what = moves is [var only] ? $"'{only.From.Name}' to '{only.To}'" : Plural.Of(moves.Count, "entry");
            session.Messages.Status($"{(keepsOld ? "Copied" : "Moved")} {what}.");
        });
    }

    private static List<(Entry From, string To)> Plan(IStore store, string old, string target, bool keepsOld)
    {
        var folder = target is "/" or "./" or "." ? null : target;
        if (!old.EndsWith('/'))
        {
            var entry = store.Require(old);
            return
            [
                (
                    entry,
                    store.CanonicalName(
                        folder is null or [.., '/'] ? NewNames.Below(folder, entry.Name.Split('/')[^1]) : target
                    )
                ),
            ];
        }

        var prefix = store.CanonicalTerm(old);
        var inside = store.Parts.Select(part => part.SharedFolder).OfType<string>().Where(shared => shared != prefix);
        if (
            !keepsOld
            && inside.FirstOrDefault(shared => shared.StartsWith(prefix, StringComparison.Ordinal)) is { } mounted
        )
        {
            throw FoostoreException.Refused(
                $"'{old}' holds the shared folder '{mounted}', which moving would empty for all its members. "
                    + "Use 'foostore folder leave' first, and join it again under the new name."
            );
        }

        var listing = store.ListAround(prefix);
        if (listing.Problems is [var problem, ..])
        {
            throw FoostoreException.Damaged($"{problem} Until then, a folder cannot be moved whole.");
        }

        List<(Entry, string)> moves =
        [
            .. listing
                .Entries.Where(entry => entry.Name.StartsWith(prefix, StringComparison.Ordinal))
                .Select(entry => (entry, store.CanonicalName(NewNames.Below(folder, entry.Name[prefix.Length..])))),
        ];
        return moves.Count > 0
            ? moves
            : throw FoostoreException.NotFound(
                $"There is no entry in the folder '{old}'. 'foostore tree' shows the folders."
            );
    }
}
