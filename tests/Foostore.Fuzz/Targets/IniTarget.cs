using System.Text;
using Foostore.Entries;
using Foostore.Text;
using static Foostore.Fuzz.Checks;

namespace Foostore.Fuzz.Targets;

/// <summary>The input is a key, a value and the entry, with a NUL between them.</summary>
internal sealed class IniTarget : ITarget
{
    /// <summary>Each look-up reads all keys.</summary>
    private const int MostChecked = 16;

    public string Name => "ini";

    public IEnumerable<byte[]> Seeds()
    {
        string[] seeds =
        [
            "db.host\0x\0; note: one\n[db]\nhost = a\nport=1\n",
            "a.b.c\0two\nlines\0\uFEFFtop = 1\r\n[a] # c\r\n\tb.c =\r\n\t\td = e\r\nbare\r\n[a.b]\r\nk = v",
            "Peer.Key[1]\0abc=\0[Peer]\nKey = a\n[Peer]\nKey = b\npassword: pw\n  more\n",
            "new.key\0\0password = pw\r[s]\rotp = 1\r;pass = 2\r",
        ];
        return seeds.Select(Encoding.UTF8.GetBytes);
    }

    public bool Run(byte[] input)
    {
        if (LosslessUtf8.Decode(input).Split('\0', 3) is not [[_, ..] key, var value, var text])
        {
            return false;
        }

        var content = LosslessUtf8.Encode(text);
        if (IniFields.TryRead(content) is not { } ini)
        {
            return false;
        }

        _ = PasswordRule.Censor(content);
        foreach (var listed in ini.Keys().Take(MostChecked))
        {
            Require(ini.Has(listed));
            if (UnlessRefused(() => ini.Get(listed)) is { } same)
            {
                Require(
                    UnlessRefused(() => ini.Set(listed, same))?.SequenceEqual(content) ?? !ContentKind.IsText(content)
                );
            }
        }

        if (ini.Takes(key) && UnlessRefused(() => ini.Set(key, value)) is { } changed)
        {
            var again = IniFields.TryRead(changed)!;
            Require(again.Get(key) == value);
            Require(UnlessRefused(() => again.Remove(key)) is not { } removed || removed.Length < changed.Length);
        }

        return true;
    }
}
