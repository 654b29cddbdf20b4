namespace Foostore.Stores.Vault;

internal enum StrayKind
{
    /// <summary>Not an age file.</summary>
    Unrelated,

    /// <summary>An age file that is no entry under any key of this vault.</summary>
    Unopened,

    /// <summary>It starts as an entry, but does not decrypt to its end.</summary>
    PartialEntry,

    Entry,
}
