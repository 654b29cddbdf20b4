using Foostore.Entries;
using Foostore.Text;

namespace Foostore.Stores.Sharing;

/// <summary>Where in the tree a shared folder may appear. Its name always ends in a slash.</summary>
internal static class FolderName
{
    /// <summary>Leaves most of a name's length to the entries.</summary>
    private const int MostCharacters = 200;

    /// <summary>foostore reads or writes the entries here unasked, so nobody else may.</summary>
    private static readonly string[] Reserved = [".foostore/", "docker/", "git/", "keyring/", "ssh/"];

    public static string Tidy(string typed) => EntryName.Tidy(typed.TrimEnd('/')) + "/";

    public static string Parse(string typed)
    {
        var folder = Tidy(typed);
        return Fault(folder) is { } fault
            ? throw FoostoreException.Refused($"'{typed}' cannot be a shared folder: {fault}. Choose another name.")
            : folder;
    }

    public static bool IsAllowed(string folder) => Fault(folder) is null;

    /// <summary>Whether one is, or lies in, the other. Names that a search takes for the same count as that.</summary>
    public static bool Overlap(string one, string other) => Nest(Folding.Fold(one), Folding.Fold(other));

    public static bool Nest(string one, string other) =>
        one.StartsWith(other, StringComparison.Ordinal) || other.StartsWith(one, StringComparison.Ordinal);

    private static string? Fault(string folder)
    {
        if (folder is not [.. var name, '/'] || !EntryName.IsValid(name))
        {
            return "it is not the name of a folder in the store, such as 'family' or 'work/ops'";
        }

        if (name.Length > MostCharacters)
        {
            return $"it is longer than {MostCharacters} characters";
        }

        return Array.Find(Reserved, reserved => Overlap(reserved, folder)) is { } taken
            ? $"foostore acts on the entries in '{taken}' unasked, so they must be yours alone"
            : null;
    }
}
