namespace Foostore.Entries;

/// <summary>
/// The sections and <c>key = value</c> lines of a text. Programs disagree on quotes, escapes and comments after a
/// value, so a value is all that follows the <c>=</c>, as written.
/// </summary>
internal sealed class IniDocument
{
    private const string Blanks = " \t\u00A0";

    /// <summary>Every key repeats its section's name, so a long one would multiply the entry's size.</summary>
    private const int LongestSection = 512;

    private readonly List<IniField> fields = [];
    private readonly List<(string Name, int End)> sections = [];
    private string? section;
    private bool opensAsIni = true;
    private bool hasProse;

    private IniDocument(string text) => Text = text;

    public string Text { get; }

    public IReadOnlyList<IniField> Fields => fields;

    /// <summary>Each header, and where the line after it starts.</summary>
    public IReadOnlyList<(string Name, int End)> Sections => sections;

    /// <summary>Whether <c>key: value</c> fields stand among the sections.</summary>
    public bool HasTextFields { get; private set; }

    /// <summary>False for a password or a note that merely has a heading: that stays a text entry.</summary>
    public bool IsIni => opensAsIni && !hasProse;

    /// <summary>A line in brackets, and a word below it, may as well be a password and a user name.</summary>
    public bool HasValues { get; private set; }

    /// <summary>Null for a text with no section.</summary>
    public static IniDocument? TryParse(string text)
    {
        if (!text.Contains('['))
        {
            return null;
        }

        var document = new IniDocument(text);
        var start = text.StartsWith('\uFEFF') ? 1 : 0;
        var firstWords = document.WordsOf(document.LineAt(start));
        document.opensAsIni = firstWords.IsEmpty || !MayBePassword(firstWords);
        while (start < text.Length)
        {
            start = document.Read(document.LineAt(start));
        }

        // Below a password or prose, a line with '=' that is in no section is more of the same.
        document.fields.RemoveAll(field => field.Section is null && !document.opensAsIni);
        return document.sections.Count > 0 ? document : null;
    }

    /// <summary>MySQL's <c>!include</c> is no key either.</summary>
    public static bool IsComment(ReadOnlySpan<char> words) => words is [';' or '#' or '!', ..] or ['/', '/', ..];

    private static string? SectionIn(ReadOnlySpan<char> words)
    {
        if (words is not ['[', ..] || words.IndexOf(']') is not (> 1 and <= LongestSection and var close))
        {
            return null;
        }

        var name = words[1..close].Trim(Blanks);
        var rest = words[(close + 1)..].TrimStart(Blanks);
        return !name.IsEmpty && rest is [] or [';' or '#', ..] ? name.ToString() : null;
    }

    /// <summary>Where the key's <c>=</c> is; -1 also if a field's colon comes first, as in <c>url: a?b=c</c>.</summary>
    private static int EqualsSignIn(ReadOnlySpan<char> words)
    {
        var sign = words.IndexOf('=');
        var isField =
            FieldSyntax.ReadKey(words, out var keyLength) is not null && (keyLength <= sign || words[0] == '"');
        return sign > 0 && !isField && words[0] != '[' && !words[..sign].Contains("://", StringComparison.Ordinal)
            ? sign
            : -1;
    }

    /// <summary>A first line may be a password that happens to hold <c>=</c>, or to start like a comment.</summary>
    private static bool MayBePassword(ReadOnlySpan<char> words)
    {
        if (words.ContainsAny(Blanks) || SectionIn(words) is not null)
        {
            return false;
        }

        var rest = words.TrimStart(";#!/").ToString();
        return !IsComment(words) || rest.Any(char.IsDigit) || LineLooks.IsRandom(rest);
    }

    private static bool IsBareKey(ReadOnlySpan<char> words) =>
        char.IsLetter(words[0]) && words.ToString().All(c => char.IsLetterOrDigit(c) || c is '-' or '_' or '.');

    /// <summary>Takes what starts on this line, and gives the start of what follows it.</summary>
    private int Read(Line line)
    {
        var words = WordsOf(line);
        if (words.IsEmpty || IsComment(words))
        {
            return line.Next;
        }

        if (SectionIn(words) is { } name)
        {
            section = name;
            sections.Add((name, line.Next));
            return line.Next;
        }

        if (EqualsSignIn(words) is > 0 and var sign)
        {
            HasValues |= section is not null;
            return ReadPair(line, line.From + sign);
        }

        if (section is not null && IsBareKey(words))
        {
            Add(line, line.To, "", line.To..line.To, line.Next);
            return line.Next;
        }

        var isField = line.Indent == 0 && FieldSyntax.ReadKey(words, out _) is not null;
        opensAsIni &= section is not null;
        hasProse |= !isField;
        HasTextFields |= isField;
        return isField ? SkipIndented(line.Next) : line.Next;
    }

    private int ReadPair(Line line, int sign)
    {
        var keyEnd = line.From + Text.AsSpan(line.From..sign).TrimEnd(Blanks).Length;
        var first = Text.AsSpan((sign + 1)..line.To).TrimStart(Blanks).ToString();
        List<string> lines = first.Length > 0 ? [first] : [];
        var last = line;
        while (LineAt(last.Next) is var below && Continues(below, line, isValueBelow: first.Length == 0))
        {
            lines.Add(WordsOf(below).ToString());
            last = below;
        }

        Add(line, keyEnd, string.Join('\n', lines), (line.To - first.Length)..last.To, last.Next);
        return last.Next;
    }

    /// <summary>Keys are often indented unevenly, so a line with a key of its own continues only an empty value.</summary>
    private bool Continues(Line below, Line keyLine, bool isValueBelow)
    {
        var words = WordsOf(below);
        if (words.IsEmpty || below.Indent <= keyLine.Indent || IsComment(words) || SectionIn(words) is not null)
        {
            return false;
        }

        // Base64 may end in '='.
        var isPadded = words.TrimEnd('=').IndexOfAny("= \t") < 0;
        return isValueBelow || isPadded || EqualsSignIn(words) < 0;
    }

    private void Add(Line line, int keyEnd, string value, Range valuePlace, int next) =>
        fields.Add(
            new IniField
            {
                Section = section,
                Key = Text[line.From..keyEnd],
                Value = value,
                Start = line.Start,
                KeyPlace = line.From..keyEnd,
                ValuePlace = valuePlace,
                Next = next,
            }
        );

    /// <summary>Those lines are the value of a <c>key: value</c> field, whatever they look like.</summary>
    private int SkipIndented(int start)
    {
        while (LineAt(start) is { Indent: > 0 } line)
        {
            start = line.Next;
        }

        return start;
    }

    private ReadOnlySpan<char> WordsOf(Line line) => Text.AsSpan(line.From..line.To);

    private Line LineAt(int start)
    {
        var rest = Text.AsSpan(start);
        var whole = rest.IndexOfAny('\r', '\n') is >= 0 and var length ? rest[..length] : rest;
        var breakLength = rest[whole.Length..] switch
        {
            [] => 0,
            ['\r', '\n', ..] => 2,
            _ => 1,
        };
        var from = start + whole.Length - whole.TrimStart(Blanks).Length;
        return new Line(start, from, from + whole.Trim(Blanks).Length, start + whole.Length + breakLength);
    }

    /// <param name="From">Where its words start.</param>
    /// <param name="To">Where they end.</param>
    private readonly record struct Line(int Start, int From, int To, int Next)
    {
        public int Indent => From - Start;
    }
}
