namespace Foostore.Cli.Terminals;

/// <summary>Applies keys to a line as vi does, starting in insert mode. It does no input or output.</summary>
internal sealed class ViKeys(LineBuffer line, IReadOnlyList<string> history)
{
    private const int LargestCount = 999;

    private int historyAt = history.Count;
    private string draft = "";
    private string register = "";

    // The parts of an unfinished command, such as "d2f".
    private int count;
    private string? pendingOperator;
    private string? pendingPrefix;

    public bool IsInserting { get; private set; } = true;

    public void Press(string key)
    {
        if (key is ['\e', not '[' and var letter])
        {
            // Esc and a quick next key look the same as Alt with that key.
            Press(Key.Escape);
            key = letter.ToString();
        }

        if (key is Key.Escape or Key.CtrlRightBracket)
        {
            line.Cursor -= IsInserting ? 1 : 0;
            IsInserting = false;
            EndCommand();
        }
        else if (IsInserting)
        {
            Insert(key);
        }
        else if (!Extends(key))
        {
            Command(key);
            EndCommand();
        }

        if (!IsInserting)
        {
            line.Cursor = Math.Min(line.Cursor, line.Length - 1);
        }
    }

    private void Insert(string key)
    {
        switch (key)
        {
            case Key.Backspace:
                line.Remove(line.Cursor - 1, line.Cursor);
                break;
            case Key.Delete or Key.CtrlD:
                line.Remove(line.Cursor, line.Cursor + 1);
                break;
            case Key.CtrlU:
                line.Remove(0, line.Cursor);
                break;
            case Key.CtrlK:
                line.Remove(line.Cursor, line.Length);
                break;
            case Key.CtrlW:
                line.Remove(Target("B")!.Value, line.Cursor);
                break;
            case Key.Left or Key.Right or Key.Home or Key.End:
                line.Cursor = Target(key)!.Value;
                break;
            case Key.CtrlA:
                line.Cursor = 0;
                break;
            case Key.CtrlE:
                line.Cursor = line.Length;
                break;
            case Key.Up or Key.CtrlP:
                Recall(-1);
                break;
            case Key.Down or Key.CtrlN:
                Recall(1);
                break;
            case var _ when key == Key.Tab || Key.IsText(key):
                line.Insert(key);
                break;
        }
    }

    /// <summary>Takes a key that leaves the command unfinished.</summary>
    private bool Extends(string key)
    {
        if (pendingPrefix is not null)
        {
            return false;
        }

        if (key is [>= '1' and <= '9'] || (key == "0" && count > 0))
        {
            count = Math.Min(LargestCount, (count * 10) + key[0] - '0');
        }
        else if (ViMotions.NeedsCharacter(key) || key == (pendingOperator is null ? "r" : "i"))
        {
            pendingPrefix = key;
        }
        else if (key is "d" or "c" or "y" && pendingOperator is null)
        {
            pendingOperator = key;
        }
        else
        {
            return false;
        }

        return true;
    }

    private void Command(string key)
    {
        switch (pendingPrefix)
        {
            case "r" when line.Length > 0 && Key.IsText(key):
                line.Checkpoint();
                line.Remove(line.Cursor, line.Cursor + 1);
                line.Insert(key);
                line.Cursor--;
                break;
            case "i" when key is "w" or "W":
                var (start, end) = ViMotions.WordAt(line.Cells, line.Cursor, big: key == "W");
                Operate(pendingOperator!, start, end);
                break;
            case { } search when ViMotions.NeedsCharacter(search):
                Move(pendingOperator, search, key);
                break;
            case null when key == pendingOperator:
                Operate(key, 0, line.Length);
                break;
            case null when pendingOperator is not null:
                Move(pendingOperator, key);
                break;
            case null:
                SingleKey(key);
                break;
        }
    }

    private void SingleKey(string key)
    {
        switch (key)
        {
            case "i":
                StartInserting(line.Cursor);
                break;
            case "a":
                StartInserting(line.Cursor + 1);
                break;
            case "I":
                StartInserting(0);
                break;
            case "A":
                StartInserting(line.Length);
                break;
            case "x" or Key.Delete:
                Move("d", "l");
                break;
            case "X":
                Move("d", "h");
                break;
            case "s":
                Move("c", "l");
                break;
            case "D":
                Move("d", "$");
                break;
            case "C":
                Move("c", "$");
                break;
            case "S":
                Operate("c", 0, line.Length);
                break;
            case "u":
                line.Undo();
                break;
            case "k" or Key.Up or Key.CtrlP:
                Recall(-1);
                break;
            case "j" or Key.Down or Key.CtrlN:
                Recall(1);
                break;
            case "p" or "P" when register.Length > 0:
                line.Checkpoint();
                line.Cursor += key == "p" ? 1 : 0;
                line.Insert(register);
                line.Cursor--;
                break;
            default:
                Move(null, key);
                break;
        }
    }

    private void Move(string? operation, string motion, string? character = null)
    {
        if (Target(motion, character) is not { } target)
        {
            return;
        }

        if (operation is null)
        {
            line.Cursor = target;
            return;
        }

        // "cw" keeps the blanks after the word.
        while (operation == "c" && motion is "w" or "W" && target > line.Cursor + 1 && line.Cells[target - 1] == " ")
        {
            target--;
        }

        Operate(operation, line.Cursor, ViMotions.IsInclusive(motion) ? target + 1 : target);
    }

    private int? Target(string motion, string? character = null)
    {
        int? at = line.Cursor;
        for (var step = 0; step < Math.Max(1, count) && at is not null; step++)
        {
            at = ViMotions.Target(line.Cells, at.Value, motion, character);
        }

        return at;
    }

    private void Operate(string operation, int from, int to)
    {
        line.Checkpoint();
        var taken = line.Remove(from, to);
        register = taken.Length > 0 ? taken : register;
        IsInserting = operation == "c";
        if (operation == "y")
        {
            line.Insert(taken);
            line.Cursor = Math.Min(from, to);
        }
    }

    private void StartInserting(int at)
    {
        line.Checkpoint();
        line.Cursor = at;
        IsInserting = true;
    }

    private void Recall(int step)
    {
        if (historyAt + step < 0 || historyAt + step > history.Count)
        {
            return;
        }

        draft = historyAt == history.Count ? line.Text : draft;
        historyAt += step;
        line.Replace(historyAt == history.Count ? draft : history[historyAt]);
    }

    private void EndCommand() => (count, pendingOperator, pendingPrefix) = (0, null, null);
}
