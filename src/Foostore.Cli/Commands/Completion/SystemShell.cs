using Foostore.Cli.Terminals;

namespace Foostore.Cli.Commands.Completion;

/// <summary>
/// A shell that we complete in. Its script sends the line so far to <c>complete-line</c>, and shows the answer.
/// </summary>
internal sealed record SystemShell(string Name)
{
    public static string[] Names => ["fish", "bash", "zsh", "powershell"];

    public byte[] Script
    {
        get
        {
            using var resource = typeof(SystemShell).Assembly.GetManifestResourceStream($"foostore.{Name}")!;
            return resource.ReadAllUpTo(int.MaxValue - 1)!;
        }
    }

    /// <summary>
    /// The line "paths", "words" or "inside", then one choice a line, in the form that this shell takes.
    /// </summary>
    /// <param name="request">
    /// The command line up to the cursor. Bash adds a NUL and the part of it that a choice will replace.
    /// </param>
    public IEnumerable<string> Answer(Session session, string request)
    {
        var parts = request.TrimStart('\uFEFF').TrimEnd('\r', '\n').Split('\0');
        var typed = Split(parts[0]);

        // Variable assignments come first, then the program's name.
        var found = new Completer(session, typed.Current).After([
            .. typed.BeforeCurrent.SkipWhile(word => word.Contains('=')).Skip(1),
        ]);
        var kept =
            parts is [var line, var replaced] && line.EndsWith(replaced, StringComparison.Ordinal)
                ? Split(line[..^replaced.Length]).Current
                : "";
        var choices = Name == "bash" ? ForBash(found, kept, typed.OpenQuote) : found.Words.Select(Spell);
        return choices.Prepend(KindOf(found));
    }

    private static string KindOf(Suggestions found) =>
        found switch
        {
            { WantsPath: true } => "paths",
            { AreInside: true } => "inside",
            _ => "words",
        };

    /// <param name="kept">The start of the word, up to a colon say, which bash will not replace.</param>
    private static List<string> ForBash(Suggestions found, string kept, char? quote)
    {
        var choices = found
            .Words.Where(choice => choice.Word.StartsWith(kept, StringComparison.Ordinal))
            .Select(choice => EscapeForBash(choice.Word[kept.Length..], quote))
            .ToList();

        // Bash would put what the choices start with in place of the typed word. With a blank, they share nothing.
        return found.AreInside && choices.Count > 1 ? [.. choices, " "] : choices;
    }

    private string Spell((string Word, string? Description) choice)
    {
        if (Name != "zsh")
        {
            return Join(choice.Word, '\t', choice.Description);
        }

        var escaped = choice
            .Word.Replace(@"\", @"\\", StringComparison.Ordinal)
            .Replace(":", @"\:", StringComparison.Ordinal);
        return choice.Word.EndsWith('/') ? choice.Word : Join(escaped, ':', choice.Description);
    }

    private static string Join(string word, char separator, string? description) =>
        description is null ? word : word + separator + description;

    /// <summary>
    /// Bash puts a choice into the line just as it is given, and closes the quote unless the choice ends in one.
    /// </summary>
    private static string EscapeForBash(string text, char? quote)
    {
        var escaped = string.Concat(text.Select(c => EscapeForBash(c, quote)));
        return escaped is [.., var last] && last == quote ? escaped + quote : escaped;
    }

    private static string EscapeForBash(char c, char? quote) =>
        (quote, c) switch
        {
            ('\'', '\'') => @"'\''",
            ('"', '!') => "\"\\!\"",
            ('"', '"' or '\\' or '$' or '`') => $"\\{c}",
            (null, <= '~') when !char.IsAsciiLetterOrDigit(c) && !"/._-+,%".Contains(c) => $"\\{c}",
            _ => c.ToString(),
        };

    private Words Split(string line) =>
        Words.Split(line, Name == "powershell" ? Backslash.IsText : Backslash.EscapesAll);
}
