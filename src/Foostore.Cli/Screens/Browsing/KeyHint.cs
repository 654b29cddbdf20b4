namespace Foostore.Cli.Screens.Browsing;

/// <summary>A key and what it does, as the footer names them.</summary>
internal readonly record struct KeyHint(string Key, string Does);
