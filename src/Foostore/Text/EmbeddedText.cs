namespace Foostore.Text;

/// <summary>Reads the tables and word lists that are built into the program.</summary>
internal static class EmbeddedText
{
    public static string[] Lines(string fileName)
    {
        using var reader = new StreamReader(typeof(EmbeddedText).Assembly.GetManifestResourceStream(fileName)!);
        return reader.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries);
    }
}
