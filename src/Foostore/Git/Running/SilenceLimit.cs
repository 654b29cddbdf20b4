namespace Foostore.Git.Running;

/// <summary>How long git may report no progress. A large transfer may take any time, so long as it moves.</summary>
/// <param name="IsPaused">
/// True while the silence is not the remote's fault, as when a person is typing a passphrase.
/// </param>
internal sealed record SilenceLimit(TimeSpan Limit, Func<bool> IsPaused);
