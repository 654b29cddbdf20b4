using System.Buffers;
using System.Text;
using Foostore.Cli.Terminals;

namespace Foostore.Cli.Desktop;

/// <summary>Makes file names of an entry's name, which in a classic store can be anything.</summary>
internal static class FileNames
{
    /// <summary>In bytes. It leaves room for a number within the usual limit of 255.</summary>
    private const int LongestName = 240;
    private const int LongestExtension = 16;

    private static readonly SearchValues<char> ForbiddenOnWindows = SearchValues.Create("\\:*?\"<>|");

    /// <summary>At least one part, and none that leads out of the folder they are put under.</summary>
    public static string[] PartsOf(string name, SystemKind system) =>
        name.Split('/')
            .Where(part => part is not ("" or "."))
            .Select(part => Tame(part, system))
            .DefaultIfEmpty("_")
            .ToArray();

    public static string BaseOf(string name, SystemKind system) => PartsOf(name, system)[^1];

    /// <summary><c>a.txt</c> becomes <c>a-2.txt</c>.</summary>
    public static string Numbered(string path, int number)
    {
        var extension = Path.GetFileName(path).LastIndexOf('.') > 0 ? Path.GetExtension(path) : "";
        return $"{path[..^extension.Length]}-{number}{extension}";
    }

    private static string Tame(string part, SystemKind system)
    {
        var isWindows = system == SystemKind.Windows;
        var tame = Shorten(
            string.Concat(SafeText.Escape(part).Select(c => isWindows && ForbiddenOnWindows.Contains(c) ? '_' : c))
        );
        return tame == ".." ? "__"
            : isWindows && IsDevice(tame) ? "_" + tame
            : isWindows && tame[^1] is '.' or ' ' ? tame + "_"
            : tame;
    }

    private static bool IsDevice(string part) =>
        part.Split('.')[0].TrimEnd().ToUpperInvariant()
            is "CON"
                or "PRN"
                or "AUX"
                or "NUL"
                or "CONIN$"
                or "CONOUT$"
                or ['C', 'O', 'M', >= '0' and <= '9']
                or ['L', 'P', 'T', >= '0' and <= '9'];

    private static string Shorten(string part)
    {
        var extension = Path.GetExtension(part) is { Length: <= LongestExtension } own ? own : "";
        var room = LongestName - Encoding.UTF8.GetByteCount(extension);
        return string.Concat(
                part[..^extension.Length].EnumerateRunes().TakeWhile(rune => (room -= rune.Utf8SequenceLength) >= 0)
            ) + extension;
    }
}
