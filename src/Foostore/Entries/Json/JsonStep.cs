namespace Foostore.Entries.Json;

/// <summary>One step of a path: a key of a map or, where <paramref name="Key"/> is null, a place in a list.</summary>
internal readonly record struct JsonStep(string? Key, int Index = 0);
