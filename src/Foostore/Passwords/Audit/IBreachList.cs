namespace Foostore.Passwords.Audit;

/// <summary>Have I Been Pwned's list of breached passwords.</summary>
internal interface IBreachList : IDisposable
{
    /// <summary>
    /// How often each of these SHA-1 hashes, in upper-case hex, was seen. Those never seen are left out.
    /// </summary>
    IReadOnlyDictionary<string, long> Counts(IReadOnlyCollection<string> hashes);
}
