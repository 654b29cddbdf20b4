namespace Foostore.Age;

/// <summary>
/// Identities to try in turn. A plugin that fails, as for an absent token, does not hold up the next.
/// </summary>
internal sealed class AnyIdentity(IReadOnlyList<IIdentity> identities) : IIdentity
{
    public bool TryUnwrap(Stanza stanza, Span<byte> fileKey) => TryUnwrapAny([stanza], fileKey);

    public bool TryUnwrapAny(IReadOnlyList<Stanza> stanzas, Span<byte> fileKey)
    {
        List<string> faults = [];
        foreach (var identity in identities)
        {
            try
            {
                if (identity.TryUnwrapAny(stanzas, fileKey))
                {
                    return true;
                }
            }
            catch (AgeException error) when (error.Failure == AgeFailure.Plugin)
            {
                faults.Add(error.Message);
            }
        }

        return faults.Count == 0
            ? false
            : throw new AgeException(AgeFailure.Plugin, string.Join("; ", faults.Distinct()));
    }
}
