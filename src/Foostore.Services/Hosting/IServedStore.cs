using Foostore.Stores;

namespace Foostore.Services.Hosting;

/// <summary>
/// The store as a long-running service has it: locked and unlocked together with the agent. Every member may be used
/// from any thread.
/// </summary>
internal interface IServedStore
{
    /// <summary>
    /// The keys are gone, and the service must forget what it has read. Both events come in order, on a thread of
    /// their own and so a moment late: check <see cref="Stamp"/> before answering from memory.
    /// </summary>
    event Action? Locked;

    /// <summary>Raised whoever unlocked it, this service or another process.</summary>
    event Action? Unlocked;

    /// <summary>False before the first <c>init</c> or <c>clone</c>. A service never makes a store.</summary>
    bool Exists { get; }

    /// <summary>It asks no one, and looks at a few files.</summary>
    bool IsUnlocked { get; }

    /// <summary>
    /// Null while locked. Otherwise it equals an earlier stamp only if nothing was written or locked in between.
    /// Take it before the reading that it is to vouch for.
    /// </summary>
    ServedStamp? Stamp { get; }

    /// <summary>
    /// Asks for the PIN if the store is locked; all who wait share one question and its outcome. False if it was
    /// cancelled or could not be asked, and the log then says why.
    /// </summary>
    Task<bool> UnlockAsync();

    /// <summary>As <c>foostore lock</c> for this store. One whose key has no PIN stays unlocked.</summary>
    void Lock();

    /// <summary>
    /// Runs beside other reads, and sees all that was written before. It never asks for the PIN, but fails with
    /// <see cref="Failure.Locked"/>. The work must not keep the store, wait for a person, or call <see cref="Write"/>.
    /// </summary>
    T Read<T>(Func<IStore, T> work);

    /// <summary>As <see cref="Read"/>, but alone. With <c>auto_sync</c>, what it commits is sent.</summary>
    T Write<T>(Func<IStore, T> work);
}
