namespace Foostore.Exchange;

/// <summary>Something that an import or export did not carry over.</summary>
/// <param name="Reason">Equal reasons are counted together, as in "Left out, in the recycle bin (2): a, b".</param>
internal sealed record Omission(string Reason, string Name);
