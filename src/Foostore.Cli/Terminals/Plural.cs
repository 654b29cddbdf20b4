namespace Foostore.Cli.Terminals;

internal static class Plural
{
    /// <summary>"1 file", "2 files", "3 entries".</summary>
    public static string Of(int count, string noun) =>
        $"{count:N0} {(count == 1 ? noun : noun is [.. var stem, 'y'] && stem[^1] != 'e' ? stem + "ies" : noun + "s")}";
}
