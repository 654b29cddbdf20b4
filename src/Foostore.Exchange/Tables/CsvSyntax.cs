namespace Foostore.Exchange.Tables;

/// <summary>How one file spells its rows.</summary>
internal sealed record CsvSyntax(char Delimiter)
{
    public const string Delimiters = ",;\t|";

    /// <summary>KeePass writes a quote as <c>\"</c> and a backslash as <c>\\</c>.</summary>
    public bool BackslashEscapes { get; init; }

    /// <summary>Each delimiter is followed by a space that is no part of the cell.</summary>
    public bool SpaceAfterDelimiter { get; init; }

    /// <summary>
    /// The file's own line end. Inside a cell it stands for LF, so that converting a file changes no note.
    /// </summary>
    public string LineEnd { get; init; } = "\n";

    public static string LineEndAt(string text, int at) =>
        text.AsSpan(at) switch
        {
            ['\r', '\n', ..] => "\r\n",
            ['\r', ..] => "\r",
            _ => "\n",
        };

    public static bool IsSpaced(string row, char delimiter) =>
        row.Contains(delimiter) && row.AsSpan().Count(delimiter) == row.AsSpan().Count($"{delimiter} ");
}
