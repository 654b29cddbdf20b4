using Foostore.Cli.Terminals;
using Foostore.Stores;

namespace Foostore.Cli.Commands.Entries;

/// <summary>What <c>delete</c> and <c>rm</c> do once they know the entries.</summary>
internal static class Deletion
{
    /// <summary>Deletes them in one write, and names each.</summary>
    public static void Run(Session session, IReadOnlyList<Entry> entries)
    {
        if (entries.Count == 0)
        {
            return;
        }

        using (var batch = session.Store.BeginWrite())
        {
            foreach (var entry in entries)
            {
                batch.Remove(entry);
            }

            batch.Commit();
        }

        session.Messages.Status(
            entries is [var only]
                ? $"Deleted '{only.Name}'."
                : $"Deleted {Plural.Of(entries.Count, "entry")}.{NameLines(entries)}"
        );
    }

    public static string NameLines(IEnumerable<Entry> entries) =>
        string.Concat(entries.Select(entry => $"\n  {SafeText.Escape(entry.Name)}"));
}
