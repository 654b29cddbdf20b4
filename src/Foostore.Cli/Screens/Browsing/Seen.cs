using Foostore.Stores;

namespace Foostore.Cli.Screens.Browsing;

/// <summary>An entry as it was when a question about it was asked.</summary>
/// <param name="Digest">Stands for its content. It is never stored or shown.</param>
internal sealed record Seen(Entry Entry, string Digest);
