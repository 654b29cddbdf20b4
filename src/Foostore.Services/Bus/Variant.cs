namespace Foostore.Services.Bus;

/// <param name="Value">Null for one of a type that is not read.</param>
internal sealed record Variant(object? Value);
