namespace Foostore.Age;

/// <summary>Something that can open files. Safe to use from several threads.</summary>
internal interface IIdentity
{
    /// <summary>
    /// False if the stanza is for someone else; throws if it is of this identity's type and malformed.
    /// </summary>
    bool TryUnwrap(Stanza stanza, Span<byte> fileKey);

    /// <summary>Tries a header's stanzas in their order. A plugin takes them all at once instead.</summary>
    bool TryUnwrapAny(IReadOnlyList<Stanza> stanzas, Span<byte> fileKey)
    {
        foreach (var stanza in stanzas)
        {
            if (TryUnwrap(stanza, fileKey))
            {
                return true;
            }
        }

        return false;
    }
}
