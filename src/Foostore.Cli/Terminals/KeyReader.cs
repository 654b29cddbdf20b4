using System.Runtime.InteropServices;
using System.Text;
using Foostore.Text;

namespace Foostore.Cli.Terminals;

/// <summary>Turns a terminal's bytes into keys. They are read as UTF-8 whatever the locale says.</summary>
/// <param name="readByte">Gives -1 at the end of input, or when the given time passes with none.</param>
internal sealed class KeyReader(Func<TimeSpan?, int> readByte)
{
    private const int LongestSequence = 32;

    /// <summary>How long to wait for the rest of a key, before taking Esc for a key of its own.</summary>
    private static readonly TimeSpan Gap = TimeSpan.FromMilliseconds(50);

    /// <summary>No person types two keys within this time.</summary>
    private static readonly TimeSpan Instant = TimeSpan.FromMilliseconds(20);

    /// <summary>The longest pause within a paste that has no marks, and within one that has.</summary>
    private static readonly TimeSpan UnmarkedPause = TimeSpan.FromMilliseconds(300);
    private static readonly TimeSpan MarkedPause = TimeSpan.FromSeconds(5);

    private int unread = -1;
    private bool followsReturn;

    /// <summary>The next <see cref="Key"/>, or null when the terminal is gone.</summary>
    public string? Read()
    {
        var first = Next(null);
        if (first == '\n' && followsReturn)
        {
            first = Next(null);
        }

        followsReturn = first == '\r';
        return first switch
        {
            -1 => null,
            '\n' => Key.Enter,
            '\b' => Key.Backspace,
            '\e' => AfterEscape(),
            _ => Character(first),
        };
    }

    /// <summary>
    /// Takes all that came together with the last key. Where a terminal does not mark a paste, this is its rest,
    /// which the calling shell would run if it were left.
    /// </summary>
    public string ReadBurst()
    {
        var bytes = new List<byte>();
        for (var next = Next(Instant); next >= 0; next = Next(UnmarkedPause))
        {
            bytes.Add((byte)next);
        }

        var text = LosslessUtf8.Decode([.. bytes]);
        var endsLastLine = followsReturn && text.StartsWith('\n');
        followsReturn = false;
        return endsLastLine ? text[1..] : text;
    }

    /// <summary>Whether a key is there to be read.</summary>
    public bool HasWaiting()
    {
        unread = Next(Instant);
        return unread >= 0;
    }

    /// <summary>Whether <see cref="Read"/> has a key to give within this time.</summary>
    public bool HasKeyWithin(TimeSpan patience)
    {
        unread = Next(patience);
        if (unread == '\n' && followsReturn)
        {
            followsReturn = false;
            unread = readByte(patience);
        }

        return unread >= 0;
    }

    private string ReadMarkedPaste()
    {
        var end = "\e[201~"u8;
        var bytes = new List<byte>();
        for (var next = Next(MarkedPause); next >= 0; next = Next(MarkedPause))
        {
            bytes.Add((byte)next);
            if (CollectionsMarshal.AsSpan(bytes).EndsWith(end))
            {
                return LosslessUtf8.Decode([.. bytes[..^end.Length]]);
            }
        }

        return LosslessUtf8.Decode([.. bytes]);
    }

    private int Next(TimeSpan? patience)
    {
        var value = unread >= 0 ? unread : readByte(patience);
        unread = -1;
        return value;
    }

    private string Character(int first)
    {
        List<byte> bytes = [(byte)first];
        var length =
            first >= 0xF0 ? 4
            : first >= 0xE0 ? 3
            : first >= 0xC0 ? 2
            : 1;
        while (bytes.Count < length)
        {
            var next = Next(Gap * 10);
            if (next is < 0x80 or >= 0xC0)
            {
                unread = next;
                break;
            }

            bytes.Add((byte)next);
        }

        return LosslessUtf8.Decode([.. bytes]);
    }

    private string AfterEscape()
    {
        var second = Next(Gap);
        if (second is < ' ' or > '~')
        {
            unread = second;
            return Key.Escape;
        }

        if (second is not ('[' or 'O'))
        {
            return Key.Alt((char)second);
        }

        var sequence = new StringBuilder("\e[");
        while (sequence.Length < LongestSequence && Next(Gap) is >= 0 and var next)
        {
            sequence.Append((char)next);
            if (next >= '@')
            {
                break;
            }
        }

        return sequence.ToString() switch
        {
            "\e[1~" or "\e[7~" => Key.Home,
            "\e[4~" or "\e[8~" => Key.End,
            Key.PasteStart => Key.PasteStart + ReadMarkedPaste(),
            var other => other,
        };
    }
}
