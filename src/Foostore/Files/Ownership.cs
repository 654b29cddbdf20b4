using System.Globalization;

namespace Foostore.Files;

/// <summary>Every file that we write is private, so one written by another user locks the folder's owner out.</summary>
internal static class Ownership
{
    private const uint Root = 0;

    public const string Advice =
        "If it is part of the store or its key and another user owns it, as after sudo, "
        + "take it back with 'sudo chown -R \"$USER\" FOLDER'.";

    public static void Require(string folder)
    {
        if (OtherOwnerOf(folder) is { } owner)
        {
            throw new OtherOwnerException(folder, owner);
        }
    }

    public static bool IsAnothers(string folder) => OtherOwnerOf(folder) is not null;

    /// <summary>Whether a message, of the system or of git, tells of a file that may not be used.</summary>
    public static bool IsDenial(string message)
    {
        // With a bracket after it, it is ssh's word for a key that a host turned down.
        var ofFiles = message.Replace("Permission denied (", "", StringComparison.Ordinal);
        return ofFiles.Contains("Permission denied", StringComparison.Ordinal)
            || ofFiles.Contains("insufficient permission", StringComparison.Ordinal)
            || ofFiles.Contains("Access to the path", StringComparison.Ordinal)
            || ofFiles.Contains("dubious ownership", StringComparison.Ordinal);
    }

    private static uint? OtherOwnerOf(string folder)
    {
        if (OperatingSystem.IsWindows())
        {
            return null;
        }

        if (OwnerOf(folder) is not { } owner)
        {
            return SudoUserAbove(folder);
        }

        // Root cannot be locked out.
        var self = Libc.UserId();
        if (owner == self || owner == Root)
        {
            return null;
        }

        return self != Root && GivesNewFilesTo(owner, folder) ? null : owner;
    }

    /// <summary>A missing folder has no owner, unless sudo would make it among its caller's files.</summary>
    private static uint? SudoUserAbove(string folder)
    {
        var callerText = Environment.GetEnvironmentVariable("SUDO_UID");
        if (!uint.TryParse(callerText, CultureInfo.InvariantCulture, out var caller))
        {
            return null;
        }

        var parent = Path.GetDirectoryName(folder);
        return parent is not null && OtherOwnerOf(parent) == caller ? caller : null;
    }

    /// <summary>Some network file systems give every file to one user, whoever writes it.</summary>
    private static bool GivesNewFilesTo(uint owner, string folder)
    {
        var probe = Path.Combine(folder, $".foostore-{Random.Shared.NextInt64():x16}.tmp");
        try
        {
            PrivateFiles.CreateNew(probe).Dispose();
            var probeOwner = OwnerOf(probe);
            File.Delete(probe);
            return probeOwner == owner;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    private static uint? OwnerOf(string path)
    {
        const int OwnerWord = 2;
        Span<int> status = stackalloc int[64];
        return Libc.Status(path, status) == 0 ? (uint)status[OwnerWord] : null;
    }
}
