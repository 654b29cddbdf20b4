using Foostore.Stores;

namespace Foostore.Exchange.Importing;

/// <summary>Writes records into a store as one commit, or not at all.</summary>
internal static class Importer
{
    /// <param name="advance">Called once for each record, on any thread.</param>
    public static List<ImportItem> Run(
        IStore store,
        IReadOnlyList<ForeignRecord> records,
        string folder,
        Action advance
    )
    {
        List<ImportItem> plan;
        using (var batch = store.BeginWrite())
        {
            plan = new ImportPlanner(store).Plan(records, folder);
            if (plan.All(item => item.Existing is not null))
            {
                return plan;
            }

            Parallel.ForEach(plan, new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount }, item =>
            {
                if (item.Existing is null)
                {
                    using var content = item.Record.Open();
                    batch.Put(item.Name!, content, item.Record.Info);
                }

                advance();
            });
            batch.Commit();
        }

        store.CommitStaged();
        return plan;
    }
}
