namespace Foostore;

/// <summary>An expected failure. The message names the cause and the next step, and holds no secret.</summary>
internal sealed class FoostoreException(Failure failure, string message, Exception? cause = null)
    : Exception(message, cause)
{
    public Failure Failure { get; } = failure;

    public static FoostoreException NotFound(string message) => new(Failure.NotFound, message);

    public static FoostoreException Refused(string message, Exception? cause = null) =>
        new(Failure.Refused, message, cause);

    public static FoostoreException Failed(string message, Exception? cause = null) =>
        new(Failure.Failed, message, cause);

    public static FoostoreException Locked(string message, Exception? cause = null) =>
        new(Failure.Locked, message, cause);

    public static FoostoreException Damaged(string message, Exception? cause = null) =>
        new(Failure.Damaged, message, cause);
}
