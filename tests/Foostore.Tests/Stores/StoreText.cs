using System.Text;
using Foostore.Stores;

namespace Foostore.Tests.Stores;

/// <summary>Reads and writes entries as text.</summary>
internal static class StoreText
{
    /// <summary>One committed batch. Null content removes the entry.</summary>
    public static void Write(this IStore store, params (string Name, string? Content)[] changes)
    {
        using (var batch = store.BeginWrite())
        {
            foreach (var (name, content) in changes)
            {
                if (content is null)
                {
                    batch.Remove(store.Require(name));
                }
                else
                {
                    batch.Put(name, Encoding.UTF8.GetBytes(content));
                }
            }

            batch.Commit();
        }

        store.CommitStaged();
    }

    public static string Read(this IStore store, string name) =>
        Encoding.UTF8.GetString(store.ReadSmall(store.Require(name)));

    public static Dictionary<string, string> ReadAll(this IStore store) =>
        store
            .List()
            .Entries.ToDictionary(entry => entry.Name, entry => Encoding.UTF8.GetString(store.ReadSmall(entry)));
}
