namespace Foostore.Stores.Content;

/// <summary>Where a closed file came from, and how to put it back.</summary>
/// <param name="Path">Absolute, or starting with <c>~/</c> when it follows the home folder.</param>
/// <param name="Mode">Unix permission bits.</param>
internal sealed record FileOrigin(string Path, int Mode, DateTimeOffset FileTime);
