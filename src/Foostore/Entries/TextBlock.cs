namespace Foostore.Entries;

/// <summary>A piece of a text entry: one field with its indented lines, or one line that is no field.</summary>
/// <param name="Key">Null for a line that is no field.</param>
/// <param name="Value">The field's value, or the line.</param>
/// <param name="AfterColon">Where the field's colon ends; for a line, its start.</param>
/// <param name="End">Where its last line ends, before the line break.</param>
/// <param name="Next">Where the next block starts.</param>
/// <param name="LineBreak">What ends its first line; empty at the end of the text.</param>
internal sealed record TextBlock(
    string? Key,
    string Value,
    int Start,
    int AfterColon,
    int End,
    int Next,
    string LineBreak
)
{
    public bool HasKey(string key) => string.Equals(Key, key, StringComparison.OrdinalIgnoreCase);
}
