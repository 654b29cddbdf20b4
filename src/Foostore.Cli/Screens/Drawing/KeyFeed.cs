using System.Diagnostics;
using System.Text;
using Foostore.Cli.Terminals;

namespace Foostore.Cli.Screens.Drawing;

/// <summary>
/// Keys for a screen on which single letters act. Not every terminal marks a paste, so characters that arrive together
/// are taken for one: no person types two at the same instant.
/// </summary>
internal sealed class KeyFeed(KeyReader reader)
{
    /// <summary>A long paste comes in pieces, and the last may be a single character.</summary>
    private static readonly TimeSpan PauseInPaste = TimeSpan.FromMilliseconds(100);

    private readonly Queue<string> ready = new();

    /// <summary>True once the terminal has hung up.</summary>
    public bool IsGone { get; private set; }

    public bool HasMore => ready.Count > 0;

    /// <summary>The next key, or null if none comes in time.</summary>
    public string? Next(TimeSpan patience)
    {
        if (!HasMore)
        {
            Gather(patience);
        }

        return ready.TryDequeue(out var key) ? key : null;
    }

    private static bool IsCharacter(string key) => Key.IsText(key) || key is Key.Enter or Key.Tab;

    private void Gather(TimeSpan patience)
    {
        var start = Stopwatch.GetTimestamp();
        if (!reader.HasKeyWithin(patience))
        {
            // Only the end of input cuts a wait short.
            IsGone = Stopwatch.GetElapsedTime(start) < patience / 4;
            return;
        }

        var keys = ReadWhileWithin(TimeSpan.Zero);
        if (keys.Count(IsCharacter) > 1)
        {
            EnqueueAsPaste([.. keys, .. ReadWhileWithin(PauseInPaste)]);
            return;
        }

        foreach (var key in keys)
        {
            EnqueueTyped(key);
        }
    }

    private List<string> ReadWhileWithin(TimeSpan pause)
    {
        var keys = new List<string>();
        while (reader.HasKeyWithin(pause) && reader.Read() is { } key)
        {
            keys.Add(key);
        }

        return keys;
    }

    /// <summary>
    /// tmux holds Esc back for a while, and then sends it together with the next letter, as if that had Alt.
    /// </summary>
    private void EnqueueTyped(string key)
    {
        if (key is ['\e', var letter])
        {
            ready.Enqueue(Key.Escape);
            ready.Enqueue(letter.ToString());
            return;
        }

        ready.Enqueue(key);
    }

    /// <summary>It may also be typing that piled up, so a correction in it counts. No other key does.</summary>
    private void EnqueueAsPaste(List<string> keys)
    {
        var text = new StringBuilder();
        foreach (var key in keys)
        {
            if (IsCharacter(key))
            {
                text.Append(key);
            }
            else if (key is Key.Backspace or Key.CtrlU or Key.CtrlW)
            {
                ready.Enqueue(Key.PasteStart + text);
                ready.Enqueue(key);
                text.Clear();
            }
        }

        ready.Enqueue(Key.PasteStart + text);
    }
}
