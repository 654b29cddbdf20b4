namespace Foostore.Stores.Classic;

/// <summary>The classic format's rules for names, which it keeps exactly as given.</summary>
internal static class ClassicNames
{
    public const int MostBytes = 4000;

    /// <summary>Each part takes 65 characters of a path, and a path has room for 4,096.</summary>
    private const int MostParts = 50;

    public static string Checked(string name)
    {
        if (name.Length == 0)
        {
            throw Entries.EntryName.Unusable(name, "it is empty");
        }

        if (name[^1] == '/')
        {
            throw Entries.EntryName.Unusable(name, "it ends in '/', as a folder does");
        }

        if (name.Any(char.IsControl))
        {
            throw Entries.EntryName.Unusable(name, "it holds a control character");
        }

        if (System.Text.Encoding.UTF8.GetByteCount(name) > MostBytes)
        {
            throw Entries.EntryName.Unusable(name, $"it is longer than {MostBytes:N0} bytes");
        }

        if (name.AsSpan().Count('/') >= MostParts)
        {
            throw Entries.EntryName.Unusable(name, $"it has more than {MostParts} parts");
        }

        return name;
    }

    public static Entry ToEntry(string name, string stem) =>
        new(name, stem, name.Contains('.') && !Entries.ContentKind.NameSaysText(name));
}
