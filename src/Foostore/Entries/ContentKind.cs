using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Foostore.Entries;

/// <summary>Tells text from binary content.</summary>
internal static class ContentKind
{
    /// <summary>How much of a streamed entry is looked at.</summary>
    public const int SampleLength = 64 * 1024;

    private static readonly string[] TextEndings = [".txt", ".README", ".conf", ".csv", ".md"];

    /// <summary>The originals' rule: one of a few endings, anywhere in the name.</summary>
    public static bool NameSaysText(string name) =>
        Array.Exists(TextEndings, ending => name.Contains(ending, StringComparison.Ordinal));

    /// <summary>UTF-8 with no NUL. A sample that is only the start of the content may end inside a character.</summary>
    public static bool IsText(ReadOnlySpan<byte> content, bool isWhole = true)
    {
        if (!isWhole && Rune.DecodeLastFromUtf8(content, out _, out var cut) == OperationStatus.NeedMoreData)
        {
            content = content[..^cut];
        }

        return !content.Contains((byte)0) && Utf8.IsValid(content);
    }
}
