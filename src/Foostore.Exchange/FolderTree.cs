namespace Foostore.Exchange;

/// <summary>Folders that name their parent by an id.</summary>
internal sealed class FolderTree
{
    private readonly Dictionary<string, (string Title, string Parent)> folders = new(StringComparer.OrdinalIgnoreCase);

    public void Add(string id, string title, string parent = "")
    {
        if (id.Length > 0)
        {
            folders[id] = (title, parent);
        }
    }

    /// <summary>The titles, outermost first. Empty for an unknown id. Folders in a circle are past the limit.</summary>
    public List<string> PathOf(string id)
    {
        List<string> path = [];
        while (folders.TryGetValue(id, out var folder))
        {
            if (path.Count == ExchangeLimits.Depth)
            {
                throw ExchangeLimits.Exceeded("The nesting of the folders", $"{ExchangeLimits.Depth} levels");
            }

            path.Insert(0, folder.Title);
            id = folder.Parent;
        }

        return path;
    }
}
