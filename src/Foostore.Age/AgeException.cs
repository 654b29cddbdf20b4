namespace Foostore.Age;

/// <summary>The message is a clause for a caller to build on. It never quotes a key or the file.</summary>
internal sealed class AgeException(AgeFailure failure, string message) : Exception(message)
{
    public AgeFailure Failure { get; } = failure;

    /// <summary>The file may be sound, but asks for more than <see cref="AgeLimits"/> or this machine allows.</summary>
    public bool IsPastLimit { get; private init; }

    public static AgeException PastLimit(string message) => new(AgeFailure.Header, message) { IsPastLimit = true };
}
