namespace Foostore.Sync;

internal sealed record SyncOptions
{
    /// <summary>
    /// False before a removal, when unsent work must not leave under the key that is about to be replaced.
    /// </summary>
    public bool Sends { get; init; } = true;

    /// <summary>Whether the person asked that nothing be sent, so that fetching is the whole sync.</summary>
    public bool PullsOnly { get; init; }

    /// <summary>A sync in the background waits for any other, and is stopped by one.</summary>
    public bool IsInBackground { get; init; }

    /// <summary>
    /// The fingerprint of a key that this device has only just replaced. A head made with that key is merged
    /// unasked, as it would have been had it come a moment sooner.
    /// </summary>
    public string? JustReplacedKey { get; init; }

    /// <summary>Asked before each push: why new work must not leave, or null. A removal goes out anyway.</summary>
    public Func<string?> Hindrance { get; init; } = () => null;

    /// <summary>Entries whose large earlier versions are taken out of the unsent history.</summary>
    public IReadOnlyList<string> LeaveOut { get; init; } = [];
}
