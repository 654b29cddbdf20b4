using Foostore.Cli.Terminals;

namespace Foostore.Cli.Screens.Browsing;

/// <summary>The messages that a command would print on standard error. Safe on several threads.</summary>
internal sealed class Notices(TimeProvider clock)
{
    private const int MostKept = 500;

    /// <summary>Someone who is typing must still see a warning.</summary>
    private static readonly TimeSpan WarningStays = TimeSpan.FromSeconds(3);

    private readonly Lock gate = new();
    private readonly List<Notice> all = [];
    private readonly List<Notice> fresh = [];
    private readonly List<Notice> undrawn = [];
    private readonly List<Notice> unseen = [];

    public IReadOnlyList<Notice> All => CopyOf(all);

    /// <summary>The warnings and errors that no picture has had in full.</summary>
    public IReadOnlyList<Notice> Unseen => CopyOf(unseen);

    /// <summary>Those that no key has dismissed, for a caller that draws them.</summary>
    public FreshNotices ShowFresh()
    {
        lock (gate)
        {
            undrawn.Clear();
            return new FreshNotices([.. fresh], NoteSeen);
        }
    }

    public void Add(MessageKind kind, string text)
    {
        var notice = new Notice(kind, text, clock.GetUtcNow());
        lock (gate)
        {
            fresh.RemoveAll(earlier => earlier.Text == text);
            fresh.Add(notice);
            all.Add(notice);
            if (kind != MessageKind.Status)
            {
                undrawn.Add(notice);
                unseen.RemoveAll(earlier => earlier.Text == text);
                unseen.Add(notice);
            }

            all.RemoveRange(0, Math.Max(0, all.Count - MostKept));
        }
    }

    /// <summary>A key shows that they were read.</summary>
    public void Dismiss()
    {
        var now = clock.GetUtcNow();
        lock (gate)
        {
            bool IsRead(Notice notice) => notice.Kind != MessageKind.Warning || now - notice.Time > WarningStays;
            fresh.RemoveAll(notice => IsRead(notice) && !undrawn.Contains(notice));
        }
    }

    /// <summary>Takes out the latest error, for a caller that shows it by itself.</summary>
    public Notice? TakeError()
    {
        lock (gate)
        {
            var error = undrawn.FindLast(notice => notice.Kind == MessageKind.Fatal);
            undrawn.RemoveAll(notice => notice == error);
            unseen.RemoveAll(notice => notice == error);
            return error;
        }
    }

    /// <summary>
    /// They name entries, so they go when the screen locks. An unseen one may say where an edit was kept.
    /// </summary>
    public void ForgetSeen()
    {
        lock (gate)
        {
            all.RemoveAll(notice => !unseen.Contains(notice));
            fresh.RemoveAll(notice => !unseen.Contains(notice));
        }
    }

    private void NoteSeen(Notice notice)
    {
        lock (gate)
        {
            unseen.Remove(notice);
        }
    }

    private List<Notice> CopyOf(List<Notice> notices)
    {
        lock (gate)
        {
            return [.. notices];
        }
    }
}
