using Foostore.Cli.Terminals;
using Foostore.Entries;
using Foostore.Search;
using Foostore.Stores;

namespace Foostore.Cli.Commands.Completion;

/// <summary>
/// What completion reads from a store. It is nothing where the store is locked, missing or broken: the command itself
/// will say why.
/// </summary>
internal sealed class StoreWords(Session session, string? storeName)
{
    public IEnumerable<string> Names() => Quietly(store => store.List().Entries.Select(entry => entry.Name));

    public IEnumerable<string> KeysOf(string name) => Quietly(store => Keys(store, store.Find(name)));

    public IEnumerable<string> KeysWithin(string name, string section) =>
        Quietly(store => store.Find(name) is { } entry ? store.ReadFields(entry).KeysWithin(section).ToList() : []);

    /// <summary>The keys of the entry that <c>copy</c> would take without asking.</summary>
    public IEnumerable<string> KeysOfMatch(string query) =>
        Quietly(store => Keys(store, store.Find(query) ?? OnlyMatch(store, query)));

    private static Entry? OnlyMatch(IStore store, string query) =>
        new Query(query).Rank(store.ReadCatalog().Cards) is [var only] ? only.Entry : null;

    private static List<string> Keys(IStore store, Entry? entry)
    {
        if (entry is null)
        {
            return [];
        }

        // A first line that is taken for the password may have a colon, and then its start is no key to show.
        var fields = store.ReadFields(entry);
        var startsWithPassword = PasswordRule.Locate(fields.Content)?.Source == PasswordSource.FirstLineLikeField;
        return [.. fields.Keys().Skip(startsWithPassword ? 1 : 0)];
    }

    private IEnumerable<string> Quietly(Func<IStore, IEnumerable<string>> read)
    {
        var (prompter, ownStore) = (session.Prompter, session.StoreName);
        try
        {
            (session.Prompter, session.StoreName) = (new NoTerminal(), storeName);
            return read(session.Store);
        }
        catch (Exception error) when (error is FoostoreException or IOException or UnauthorizedAccessException)
        {
            return [];
        }
        finally
        {
            (session.Prompter, session.StoreName) = (prompter, ownStore);
        }
    }
}
