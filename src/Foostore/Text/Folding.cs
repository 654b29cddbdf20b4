using System.Text;

namespace Foostore.Text;

/// <summary>Text without letter case and accents, for searching: <c>Crédit</c> becomes <c>credit</c>.</summary>
internal static class Folding
{
    /// <summary>The combining classes below this one hold vowels and kana voicing, which are no accents.</summary>
    private const int FirstAccentClass = 200;

    // The optional vowel points of Hebrew and Arabic.
    private const int FirstPointClass = 10;
    private const int LastPointClass = 35;

    public static string Fold(string text)
    {
        if (Ascii.IsValid(text))
        {
            return text.ToLowerInvariant();
        }

        var points = new List<int>(text.Length);
        foreach (var rune in text.EnumerateRunes())
        {
            NfcTable.Shared.Decompose(rune.Value, points);
        }

        var folded = new StringBuilder(text.Length);
        foreach (var point in points.Where(point => !IsAccent(point)))
        {
            folded.Append(Plain(Rune.ToLowerInvariant(new Rune(point))));
        }

        return Nfc.Normalize(folded.ToString());
    }

    private static bool IsAccent(int point) =>
        NfcTable.Shared.CombiningClass(point) is >= FirstAccentClass or (>= FirstPointClass and <= LastPointClass);

    /// <summary>The letters that Unicode does not take apart.</summary>
    private static string Plain(Rune letter) =>
        letter.Value switch
        {
            'ß' or 'ẞ' => "ss",
            'æ' => "ae",
            'œ' => "oe",
            'þ' => "th",
            'ø' => "o",
            'ł' => "l",
            'đ' or 'ð' => "d",
            'ħ' => "h",
            'ı' => "i",
            'ς' => "σ",
            '’' => "'",
            _ => letter.ToString(),
        };
}
