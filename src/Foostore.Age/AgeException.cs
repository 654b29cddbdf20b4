namespace Foostore.Age;

/// <summary>The message is a clause for a caller to build on. It never quotes a key or the file.</summary>
internal sealed class AgeException(AgeFailure failure, string message) : Exception(message)
{
    public AgeFailure Failure { get; } = failure;
}
