namespace Foostore.Age;

/// <summary>Something that can open files. Safe to use from several threads.</summary>
internal interface IIdentity
{
    /// <summary>
    /// False if the stanza is for someone else; throws if it is of this identity's type and malformed.
    /// </summary>
    bool TryUnwrap(Stanza stanza, Span<byte> fileKey);
}
