namespace Foostore.Sync;

/// <param name="Outcome">
/// The worst that happened: <see cref="Failure.Damaged"/> for a head that was refused,
/// <see cref="Failure.SyncIncomplete"/> for a failed remote or a new conflict.
/// </param>
/// <param name="WithoutNewestKey">The remotes that are not known to have this device's newest key.</param>
internal sealed record SyncReport(Failure? Outcome, IReadOnlyList<string> WithoutNewestKey);
