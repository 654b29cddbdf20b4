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

    private int unread = -1;

    /// <summary>The next <see cref="Key"/>, or null when the terminal is gone.</summary>
    public string? Read() => Next(null) switch
    {
        -1 => null,
        '\n' => Key.Enter,
        '\b' => Key.Backspace,
        '\e' => AfterEscape(),
        var first => Character(first),
    };

    private int Next(TimeSpan? patience)
    {
        var value = unread >= 0 ? unread : readByte(patience);
        unread = -1;
        return value;
    }

    private string Character(int first)
    {
        List<byte> bytes = [(byte)first];
        var length = first >= 0xF0 ? 4 : first >= 0xE0 ? 3 : first >= 0xC0 ? 2 : 1;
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
            var other => other,
        };
    }
}
