using Foostore.Entries;
using Foostore.Stores;

namespace Foostore.Cli.Commands.Entries;

/// <summary>The rules for a name that a command is about to write.</summary>
internal static class NewNames
{
    public static void Require(IStore store, string name, bool force)
    {
        if (store.Find(name) is not null && !force)
        {
            throw FoostoreException.Refused($"'{name}' already exists. Add --force to overwrite it.");
        }
    }

    /// <summary>
    /// A file's path as a name: as it is where the format allows, else without the parts that lead up or to the root.
    /// </summary>
    public static string FromPath(IStore store, string path)
    {
        path = path.Replace(Path.DirectorySeparatorChar, '/').Replace("//", "/", StringComparison.Ordinal);
        path = path.StartsWith("./", StringComparison.Ordinal) ? path[2..] : path;
        try
        {
            return store.CanonicalName(path);
        }
        catch (FoostoreException)
        {
            return store.CanonicalName(EntryName.Repair(path));
        }
    }

    /// <summary>A name below a folder that may or may not end in a slash.</summary>
    public static string Below(string? folder, string name) =>
        string.IsNullOrEmpty(folder) ? name : $"{folder.TrimEnd('/')}/{name}";
}
