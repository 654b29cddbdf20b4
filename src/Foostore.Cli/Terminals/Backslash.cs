namespace Foostore.Cli.Terminals;

/// <summary>What a backslash outside quotes escapes.</summary>
internal enum Backslash
{
    /// <summary>A blank, a quote or a backslash, so that <c>\.txt$</c> needs no quotes.</summary>
    EscapesSeparators,

    /// <summary>Any character, as in a Unix shell.</summary>
    EscapesAll,

    /// <summary>Nothing: it belongs to a Windows path.</summary>
    IsText,
}
