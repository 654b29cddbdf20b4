using System.Diagnostics;
using System.Globalization;
using Foostore.Files;

namespace Foostore.Cli.Desktop;

/// <summary>The private folders in which entries are edited. Each is named after its process.</summary>
internal static class EditFolder
{
    private const string Prefix = "foostore-edit-";

    /// <summary>In order of preference: those in memory come first.</summary>
    public static string[] PlacesOn(Platform platform) =>
        platform.Kind is SystemKind.Linux or SystemKind.Wsl
            ? [.. new[] { platform.Variable("XDG_RUNTIME_DIR"), "/dev/shm" }.OfType<string>(), Path.GetTempPath()]
            : [Path.GetTempPath()];

    public static string Create(Platform platform)
    {
        foreach (var place in PlacesOn(platform).Where(Directory.Exists))
        {
            try
            {
                var folder = Path.GetFullPath(
                    Path.Combine(place, $"{Prefix}{Environment.ProcessId}-{Guid.NewGuid():N}")
                );
                PrivateFiles.CreateFolder(folder);
                return folder;
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // The next place may take it.
            }
        }

        throw FoostoreException.Failed(
            $"No private folder can be made in '{Path.GetTempPath()}'. Set TMPDIR to a folder that you can write to."
        );
    }

    /// <summary>This user's folders from an edit that was killed outright, or whose text could not be saved.</summary>
    public static IEnumerable<string> Abandoned(Platform platform) =>
        PlacesOn(platform)
            .Where(Directory.Exists)
            .Take(1)
            .SelectMany(place => Directory.GetDirectories(place, Prefix + "*", new EnumerationOptions()))
            .Where(folder =>
                !IsInUse(folder) && (!OperatingSystem.IsLinux() || FileStatus.Of(folder).Owner == Libc.UserId())
            );

    private static bool IsInUse(string folder)
    {
        try
        {
            using var owner = Process.GetProcessById(
                int.Parse(Path.GetFileName(folder)[Prefix.Length..].Split('-')[0], CultureInfo.InvariantCulture)
            );
            return owner.Id != Environment.ProcessId;
        }
        catch (Exception error) when (error is ArgumentException or FormatException or OverflowException)
        {
            return false;
        }
    }
}
