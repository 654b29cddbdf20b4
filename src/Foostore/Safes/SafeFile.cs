using Foostore.Stores;
using Foostore.Stores.Content;

namespace Foostore.Safes;

/// <summary>An entry that holds a closed file.</summary>
/// <param name="Path">Where it opens on this device, with no link among its folders.</param>
internal sealed record SafeFile(Entry Entry, FileOrigin Origin, DateTimeOffset? ClosedAt, string Path);
