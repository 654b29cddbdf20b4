using Foostore.Stores.Revisions;

namespace Foostore.Stores.Vault;

/// <summary>The keyring that a merge will have.</summary>
internal sealed record KeyringPlan(KeyringSource Source, IReadOnlyList<Member> Members, MemberChange Change);

internal enum KeyringSource
{
    Ours,
    Theirs,

    /// <summary>A new file with the keys of both sides, and our newest key first.</summary>
    OursExtended,

    /// <summary>A new file with the keys of both sides, and their newest key first.</summary>
    TheirsExtended,

    /// <summary>Each side's key is known to someone whom the other removed, so the merge makes a third.</summary>
    NewKey,
}
