namespace Foostore.Text;

/// <summary>Commands that a message offers for pasting into a shell, where a name must stay one word of text.</summary>
internal static class ShellWords
{
    public static string Join(params IEnumerable<string> words) => string.Join(' ', words.Select(Quoted));

    private static string Quoted(string word)
    {
        var isPlain = word.Length > 0 && word.All(c => char.IsLetterOrDigit(c) || "/._-:=".Contains(c));
        return isPlain ? word : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";
    }
}
