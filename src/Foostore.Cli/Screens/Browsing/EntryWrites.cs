using System.Security.Cryptography;
using Foostore.Entries;
using Foostore.Passwords;
using Foostore.Stores;
using Foostore.Stores.Revisions;
using Foostore.Sync;

namespace Foostore.Cli.Screens.Browsing;

/// <summary>
/// The writes that the screen makes. A person decides with no lock held, so each checks under the writers' lock that
/// the entry is still the one that was seen.
/// </summary>
internal sealed class EntryWrites(IStore store)
{
    public Seen See(Entry entry)
    {
        using var content = store.Open(entry);
        return new Seen(entry, Convert.ToHexString(SHA256.HashData(content.Stream)));
    }

    /// <summary>The name as it would be stored. Refuses one that is taken.</summary>
    public string FreeName(string typed)
    {
        var name = store.CanonicalName(typed);
        return store.Find(name) is null ? name : throw FoostoreException.Refused($"'{name}' already exists.");
    }

    public void Add(string name, IEnumerable<(string Key, string Value)> fields)
    {
        using var batch = store.BeginWrite();
        batch.Put(FreeName(name), TextFields.Build(fields));
        batch.Commit();
    }

    public void Rename(Seen seen, string name)
    {
        using var batch = store.BeginWrite();
        RequireUnchanged(seen);
        using var content = store.Open(seen.Entry);
        batch.Remove(seen.Entry);
        batch.PutFrom(seen.Entry, FreeName(name), content.Stream, content.Info);
        batch.Commit();
    }

    public void Delete(Seen seen) => Overwrite(seen, batch => batch.Remove(seen.Entry));

    public void Generate(Seen seen) => Overwrite(seen, batch =>
        {
            var fields = store.ReadFields(seen.Entry);

            // Outside a field, a colon would split the password.
            var withColon = PasswordRule.Locate(fields.Content) is not { MayBeOverwritten: true };
            var (password, _) = PasswordGenerator.Characters(
                PasswordGenerator.DefaultLength,
                withSymbols: true,
                withColon
            );
            batch.Replace(seen.Entry, new MemoryStream(fields.ReplacePassword(password)));
        });

    public void Restore(Seen seen, EntryVersion version) => Overwrite(seen, batch =>
        {
            using var content = version.Open();
            batch.Replace(seen.Entry, content.Stream);
        });

    /// <summary>Settles one conflict copy against the entry under the name.</summary>
    /// <param name="current">Null if that has been deleted or renamed.</param>
    public void Resolve(Seen? current, Seen copy, Seen kept) => Conflicts.Resolve(store, copy.Entry.Name, conflict =>
        {
            Seen[] shown = current is null ? [copy] : [current, copy];
            if (!conflict.Versions.Select(See).Select(Identity).SequenceEqual(shown.Select(Identity)))
            {
                throw Changed(conflict.Name);
            }

            return conflict.Versions.First(entry => entry.Id == kept.Entry.Id);
        });

    private static (string, string) Identity(Seen seen) => (seen.Entry.Id, seen.Digest);

    private static FoostoreException Changed(string name) =>
        FoostoreException.Refused($"'{name}' was changed just now, so it was left alone. Look at it, and try again.");

    private void Overwrite(Seen seen, Action<IWriteBatch> change)
    {
        // What goes must be in the history first, also where writes are only staged.
        store.CommitStaged();
        using var batch = store.BeginWrite();
        RequireUnchanged(seen);
        change(batch);
        batch.Commit();
    }

    public void RequireUnchanged(Seen seen)
    {
        if (store.Refresh(seen.Entry) is not { } present || Identity(See(present)) != Identity(seen))
        {
            throw Changed(seen.Entry.Name);
        }
    }
}
