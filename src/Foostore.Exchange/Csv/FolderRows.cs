using Foostore.Exchange.Sources;

namespace Foostore.Exchange.Csv;

/// <summary>Tables in which a folder has a row of its own.</summary>
internal static class FolderRows
{
    public static IEnumerable<CsvRow> NordPass(List<CsvRow> rows, ImportSource _)
    {
        var folders = rows.Select(row => row["folder"]).Where(name => name.Length > 0).ToHashSet();
        bool IsFolder(CsvRow row) =>
            row["type"] == "folder" || (folders.Contains(row["name"]) && row.Cells.Count(cell => cell.Length > 0) == 1);
        foreach (var row in rows.Where(row => !IsFolder(row)))
        {
            row.Credential.Urls.AddRange(row.Listed("additionalurls").Select(url => url.Text()));
            row.AddCustomFields();
            yield return row;
        }
    }

    public static IEnumerable<CsvRow> Buttercup(List<CsvRow> rows, ImportSource _)
    {
        var groups = rows.Where(row => row["type"] == "group").ToLookup(row => row["groupid"]);
        foreach (var row in rows.Where(row => row["type"] != "group"))
        {
            var folders = row.Credential.Folders;
            var group = groups[row["groupid"]].FirstOrDefault();
            while (group is not null && folders.Count <= ExchangeLimits.Depth)
            {
                folders.Insert(0, group["groupname"]);
                group = groups[group["groupparent"]].FirstOrDefault();
            }

            yield return row;
        }
    }
}
