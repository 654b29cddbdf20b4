using System.Runtime.InteropServices;

namespace Foostore.Cli.Desktop;

/// <summary>What .NET does not tell of a file. Linux's statx has one layout on every processor.</summary>
internal sealed partial record LinuxFileStatus(uint Links, uint Owner)
{
    private const int CurrentFolder = -100;
    private const int NoFollow = 0x100;
    private const int WantLinksAndOwner = 0xC;

    /// <summary>Null on another system, or if the file is gone.</summary>
    public static LinuxFileStatus? Of(string path)
    {
        Span<uint> words = stackalloc uint[64];
        try
        {
            return OperatingSystem.IsLinux() && Statx(CurrentFolder, path, NoFollow, WantLinksAndOwner, words) == 0 ? new(words[4], words[5]) : null;
        }
        catch (EntryPointNotFoundException)
        {
            return null;
        }
    }

    [LibraryImport("libc", EntryPoint = "statx", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Statx(int folder, string path, int flags, uint mask, Span<uint> status);
}
