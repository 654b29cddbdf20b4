using System.Buffers;
using System.Text.RegularExpressions;

namespace Foostore.Entries;

/// <summary>
/// A search term: a regular expression matched in linear time, or literal text if it is not a valid one.
/// </summary>
internal sealed class Term
{
    private static readonly SearchValues<char> Special = SearchValues.Create(@"\.^$|?*+()[]{}");
    private static readonly SearchValues<char> Branching = SearchValues.Create("|?*+({");

    private readonly string text;
    private readonly StringComparison comparison;
    private readonly Regex? pattern;
    private readonly bool isAlsoLiteral = true;

    public Term(string text, bool ignoreCase = false)
    {
        this.text = text;
        comparison = ignoreCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
        if (!text.AsSpan().ContainsAny(Special))
        {
            return;
        }

        // The linear engine takes milliseconds to set up, and a pattern with no choice in it cannot backtrack anyway.
        var options =
            RegexOptions.CultureInvariant
            | (text.AsSpan().ContainsAny(Branching) ? RegexOptions.NonBacktracking : RegexOptions.None)
            | (ignoreCase ? RegexOptions.IgnoreCase : RegexOptions.None);
        var translated = ForeignPattern.Translate(text);
        pattern = TryCompile(translated, options);

        // Text such as C:\home is more often meant as it stands than as Ruby would read it.
        isAlsoLiteral = pattern is null || (translated != text && TryCompile(text, RegexOptions.None) is null);
    }

    public bool Matches(ReadOnlySpan<char> candidate) =>
        pattern?.IsMatch(candidate) == true || (isAlsoLiteral && candidate.Contains(text, comparison));

    /// <summary>As <see cref="Matches"/>, but a whole name always finds itself, even <c>notes (old)</c>.</summary>
    public bool MatchesName(string name) => name == text || Matches(name);

    private static Regex? TryCompile(string text, RegexOptions options)
    {
        try
        {
            return new Regex(text, options);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }
}
