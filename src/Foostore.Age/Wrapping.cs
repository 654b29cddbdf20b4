namespace Foostore.Age;

/// <summary>What one recipient adds to a header.</summary>
/// <param name="Labels">What it promises. All recipients of a file must promise the same.</param>
internal sealed record Wrapping(IReadOnlyList<Stanza> Stanzas, IReadOnlyList<string> Labels)
{
    public const string PostQuantum = "postquantum";

    public Wrapping(Stanza stanza)
        : this([stanza], []) { }
}
