namespace Foostore.Age;

/// <summary>The file key, wrapped for one recipient.</summary>
internal sealed record Stanza(string Type, IReadOnlyList<string> Arguments, byte[] Body);
