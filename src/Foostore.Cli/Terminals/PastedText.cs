namespace Foostore.Cli.Terminals;

/// <summary>Text that was pasted, with LF for every line end.</summary>
internal sealed class PastedText(string text)
{
    public string Text { get; } = text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');

    /// <summary>Without the line ends that a careless selection adds at either end.</summary>
    public string Trimmed => Text.Trim('\n');

    public bool HasSeveralLines => Trimmed.Contains('\n');

    public bool EndsLine => Text.EndsWith('\n');

    /// <summary>The paste that a key carries, or null for any other key.</summary>
    public static PastedText? From(string? key) =>
        key is not null && key.StartsWith(Key.PasteStart, StringComparison.Ordinal)
            ? new PastedText(key[Key.PasteStart.Length..])
            : null;
}
