namespace Foostore.Entries;

/// <summary>A password, and how it was found. Not a record, whose text would print it.</summary>
internal sealed class FoundPassword(string value, PasswordSource source, string? label = null)
{
    public string Value => value;

    public PasswordSource Source => source;

    /// <summary>The field's key, or the user of a classic token.</summary>
    public string? Label => label;

    /// <summary>Where it stands in the text, unless it is in a field.</summary>
    public Range Place { get; init; }

    /// <summary>Where two readings remain, which was taken over which. It quotes nothing of the entry.</summary>
    public string? Doubt { get; init; }

    /// <summary>Lines besides the first that may be the password instead.</summary>
    public IReadOnlyList<string> RivalLines { get; init; } = [];

    /// <summary>It is in no field, and yet so surely the password that a new one may take its place.</summary>
    public bool MayBeOverwritten { get; init; }

    /// <summary>It is the line that opens a private key. No answer could settle that doubt.</summary>
    public bool OpensPrivateKey => source == PasswordSource.FirstLine && LineLooks.OpensPrivateKey(value);

    public void WarnOfDoubt(string entryName, Action<string> warn)
    {
        if (OpensPrivateKey)
        {
            warn(
                $"'{entryName}' is a private key, and only its first line was taken. 'foostore show' gives all of it."
            );
        }
        else if (Doubt is not null)
        {
            warn($"'{entryName}' can be read in two ways. Taken as the password: {Doubt}. {PasswordRule.HowToSettle}");
        }
    }
}
