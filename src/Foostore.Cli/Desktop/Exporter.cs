using Foostore.Files;
using Foostore.Stores;

namespace Foostore.Cli.Desktop;

/// <summary>Decrypts entries into a folder, never outside it, through a link, or over another file.</summary>
internal sealed class Exporter(IStore store, string folder, SystemKind system)
{
    /// <summary>
    /// A different path for each entry. Where two want one, or one wants a folder's, a number is added.
    /// </summary>
    public IEnumerable<(Entry Entry, string Path)> Plan(IReadOnlyList<Entry> entries, bool keepFolders)
    {
        var wanted = entries
            .Select(entry =>
                keepFolders ? FileNames.PartsOf(entry.Name, system) : [FileNames.BaseOf(entry.Name, system)]
            )
            .ToList();
        var comparer = system is SystemKind.Windows or SystemKind.MacOS
            ? StringComparer.OrdinalIgnoreCase
            : StringComparer.Ordinal;
        var taken = wanted
            .SelectMany(parts =>
                Enumerable.Range(1, parts.Length - 1).Select(count => Path.Join([folder, .. parts[..count]]))
            )
            .ToHashSet(comparer);
        var lastNumbers = new Dictionary<string, int>(comparer);
        foreach (var (entry, parts) in entries.Zip(wanted))
        {
            var plain = Path.Join([folder, .. parts]);
            var path = plain;
            while (!taken.Add(path))
            {
                path = FileNames.Numbered(plain, lastNumbers[plain] = lastNumbers.GetValueOrDefault(plain, 1) + 1);
            }

            yield return (entry, path);
        }
    }

    /// <summary>A file that already has this very content counts as written.</summary>
    public void Write(Entry entry, string path, bool overwrite)
    {
        for (var part = path; part.Length > folder.Length; part = Path.GetDirectoryName(part)!)
        {
            if (
                new FileInfo(part).LinkTarget is not null
                || (part == path ? Directory.Exists(part) : File.Exists(part))
            )
            {
                throw FoostoreException.Refused(
                    $"'{part}' is in the way of '{entry.Name}'. Move it, or run 'foostore shred'."
                );
            }
        }

        using var content = store.Open(entry);
        if (File.Exists(path) && !overwrite)
        {
            if (!Holds(path, content.Stream))
            {
                throw FoostoreException.Refused(
                    $"'{path}' exists and differs from '{entry.Name}'. "
                        + "Add --force to overwrite it, or run 'foostore shred'."
                );
            }

            return;
        }

        using var file = new OutputFile(path);
        content.Stream.CopyTo(file);
        file.Commit(overwrite);
    }

    private static bool Holds(string path, Stream content)
    {
        // A pipe has no length, and opening it would hang.
        using var file = new FileInfo(path).Length == 0 ? Stream.Null : File.OpenRead(path);
        return content.HasSameBytesAs(file);
    }
}
