using Foostore.Text;

namespace Foostore.Passwords;

/// <summary>The EFF's long list of words for passphrases.</summary>
internal static class WordList
{
    public static string[] Words { get; } = EmbeddedText.Lines("eff-long.txt");
}
