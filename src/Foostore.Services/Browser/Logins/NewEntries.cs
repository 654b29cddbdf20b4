using System.Globalization;
using Foostore.Stores;
using Foostore.Stores.Revisions;

namespace Foostore.Services.Browser.Logins;

/// <summary>Adds what a page has sent, never over another entry and never where other people read.</summary>
internal static class NewEntries
{
    private const string OwnFolder = "own/";

    /// <returns>The name that it got.</returns>
    public static string Add(IStore store, string wanted, byte[] content)
    {
        using var batch = store.BeginWrite();
        var name = Names(wanted).Select(store.CanonicalName).First(name => IsFree(store, name));
        if (store.SharedFolderOf(name) is not null)
        {
            name = Names(OwnFolder + wanted).Select(store.CanonicalName).First(name => IsFree(store, name));
        }

        if (store.SharedFolderOf(name) is { } folder)
        {
            throw FoostoreException.Refused($"Nothing was saved, since '{name}' is in the shared folder {folder}.");
        }

        batch.Put(name, content);
        batch.Commit();
        return name;
    }

    private static IEnumerable<string> Names(string wanted) =>
        Enumerable
            .Range(2, int.MaxValue - 2)
            .Select(number => string.Create(CultureInfo.InvariantCulture, $"{wanted} ({number})"))
            .Prepend(wanted);

    /// <summary>A user name can be made to look like the mark of a conflict.</summary>
    private static bool IsFree(IStore store, string name) =>
        ConflictName.OriginalOf(name) is null && store.Find(name) is null;
}
