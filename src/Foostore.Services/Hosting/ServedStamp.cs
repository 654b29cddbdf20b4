using Foostore.Stores;

namespace Foostore.Services.Hosting;

/// <summary>A state of a served store, to be compared with another.</summary>
/// <param name="Opening">Counts the times that the store was unlocked.</param>
internal sealed record ServedStamp(int Opening, StoreStamp Content);
