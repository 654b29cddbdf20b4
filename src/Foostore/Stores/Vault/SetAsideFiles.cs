using System.Collections.Concurrent;
using Foostore.Git;
using Foostore.Git.Objects;
using Foostore.Text;

namespace Foostore.Stores.Vault;

/// <summary>The files that a rotation left out. They stay in the history, under the old key.</summary>
internal sealed class SetAsideFiles(Repository repository)
{
    /// <summary>
    /// Finding a file's name takes a walk through the history, so a flood of them is named by path only.
    /// </summary>
    private const int MostTraced = 20;

    private readonly ConcurrentBag<(string Path, TreeItem Item)> unreadable = [];
    private readonly ConcurrentBag<(string Path, TreeItem Item, string Name)> tooLarge = [];

    public void AddUnreadable(string path, TreeItem item) => unreadable.Add((path, item));

    public void AddTooLarge(string path, TreeItem item, string name) => tooLarge.Add((path, item, name));

    /// <param name="rotation">The commit that left them out.</param>
    public List<string> Warnings(Commit rotation, StoreKey oldKey)
    {
        var history = unreadable.IsEmpty && tooLarge.IsEmpty ? [] : repository.Range(rotation.Id);
        List<string> warnings = [];
        foreach (var (path, item, name) in tooLarge)
        {
            warnings.Add(
                $"Set aside '{name}': this disk has no room to encrypt it again. "
                    + $"Make room, then run: {Restore(name, FirstWith(path, item, history))}"
            );
        }

        foreach (var (path, item) in unreadable.OrderBy(file => file.Path, StringComparer.Ordinal))
        {
            var wayBack = warnings.Count < MostTraced ? WayBack(path, item, oldKey, history) : "";
            warnings.Add($"Set aside {path}, which is no readable entry. It stays in the history.{wayBack}");
        }

        return warnings;
    }

    private static string Restore(string name, Commit commit) =>
        ShellWords.Join("foostore", "restore", "--revision", commit.Id.Short, "--", name);

    /// <summary>The oldest, since newer commits may be unsent, and get other ids when they are replayed.</summary>
    private Commit FirstWith(string path, TreeItem item, List<Commit> history) =>
        history.FindLast(commit => repository.Objects.Find(commit.Tree, path) == item)!;

    private string WayBack(string path, TreeItem spoiled, StoreKey key, List<Commit> history)
    {
        var earlier = history
            .Select(commit => repository.Objects.Find(commit.Tree, path))
            .OfType<TreeItem>()
            .Distinct();
        foreach (var item in earlier.Where(item => item != spoiled))
        {
            if (TryName(path, item, key) is { } name)
            {
                var command = Restore(name, FirstWith(path, item, history));
                return $" It had replaced '{name}', which this brings back: {command}";
            }
        }

        return TryName(path, spoiled, key) is { } own ? $" It calls itself '{own}'." : "";
    }

    private string? TryName(string path, TreeItem item, StoreKey key) =>
        item.IsRegularFile && VaultLayout.IdOf(path) is { } id
            ? VaultVersion.TryReadName(repository.Objects, item, key, id)
            : null;
}
