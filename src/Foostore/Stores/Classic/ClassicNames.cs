namespace Foostore.Stores.Classic;

/// <summary>The classic format's rules for names, which it keeps exactly as given.</summary>
internal static class ClassicNames
{
    public const int MostBytes = 4000;

    /// <summary>Each part takes 65 characters of a path, and a path has room for 4,096.</summary>
    private const int MostParts = 50;

    public static string Checked(string name)
    {
        var fault =
            name.Length == 0 ? "it is empty"
            : name[^1] == '/' ? "it ends in '/', as a folder does"
            : name.Any(char.IsControl) ? "it holds a control character"
            : System.Text.Encoding.UTF8.GetByteCount(name) > MostBytes ? $"it is longer than {MostBytes:N0} bytes"
            : name.AsSpan().Count('/') >= MostParts ? $"it has more than {MostParts} parts"
            : null;
        return fault is null ? name : throw Entries.EntryName.Unusable(name, fault);
    }

    public static Entry ToEntry(string name, string stem) =>
        new(name, stem, name.Contains('.') && !Entries.ContentKind.NameSaysText(name));
}
