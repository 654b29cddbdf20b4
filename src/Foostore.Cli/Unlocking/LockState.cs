using System.Globalization;

namespace Foostore.Cli.Unlocking;

/// <summary>Whether a new command would need the PIN.</summary>
/// <param name="Until">When the agent ends, if one runs and tells.</param>
internal sealed record LockState(LockKind Kind, DateTimeOffset? Until = null)
{
    public bool IsLocked => Kind is LockKind.Locked or LockKind.Classic;

    /// <summary>A few words, such as "unlocked until 14:05".</summary>
    public string Summary =>
        Kind switch
        {
            LockKind.Unlocked when Until is { } end => $"unlocked until {TimeOf(end.LocalDateTime)}",
            LockKind.Unlocked => "unlocked",
            LockKind.NoPin => "open, as its key has no PIN",
            _ => "locked",
        };

    private static string TimeOf(DateTime end) =>
        end.ToString(end.Date == DateTime.Today ? "HH:mm" : "yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture);
}
