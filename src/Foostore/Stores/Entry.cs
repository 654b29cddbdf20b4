namespace Foostore.Stores;

/// <summary>One entry as a listing knows it. A classic store can hold two with one name; their ids differ.</summary>
/// <param name="Id">Where the store keeps it. It tells nothing about the content.</param>
/// <param name="MarkedBinary">The listing's mark: a guess from the name in a classic store, a fact in a vault.</param>
internal sealed record Entry(string Name, string Id, bool MarkedBinary)
{
    private const int ClassicStemLength = 64;

    /// <summary>The ten digits that tell equal names apart in a listing line.</summary>
    public ReadOnlySpan<char> Suffix =>
        Id.Length >= ClassicStemLength ? Id.AsSpan(Id.Length - 11, 10) : Id.AsSpan(Math.Max(0, Id.Length - 10));

    public string ListingLine => string.Concat(Name, MarkedBinary ? "; (BINARY) ..." : "; ...", Suffix);
}
