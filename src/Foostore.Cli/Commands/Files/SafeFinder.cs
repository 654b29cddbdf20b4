using System.CommandLine;
using Foostore.Files;
using Foostore.Safes;

namespace Foostore.Cli.Commands.Files;

/// <summary>
/// Decides which safe a command means: the one around its paths, else the one around the current folder. Null stands
/// for the store. A file never goes to one safe while the command could be read as meaning another.
/// </summary>
internal sealed class SafeFinder(Session session)
{
    private readonly HashSet<string> warnings = [];

    public static Argument<string?> Place() =>
        Parameters.Optional("DIR", "A folder that 'safe init' made a safe, or one in it");

    public SafeFolder? ForPaths(IReadOnlyList<string> paths)
    {
        var real = paths.Select(path => (Typed: path, Safe: Nearest(Real(path)))).ToList();

        // A path that leaves a safe through a link was still typed as one in it.
        var meant = real.Select(path => path.Safe ?? Nearest(Path.GetFullPath(path.Typed)))
            .FirstOrDefault(safe => safe is not null)
            ?? Current();
        if (UnlessStoreIsNamed(meant) is not { } chosen)
        {
            return null;
        }

        return real.Find(path => path.Safe != chosen).Typed is { } outside
            ? throw FoostoreException.Refused(
                $"'{outside}' is outside the safe in {chosen.Root}, so nothing was done. "
                    + "For your store or another safe, name it by itself, from a folder outside this one."
            )
            : chosen;
    }

    /// <param name="typed">Null for the current folder.</param>
    public SafeFolder? At(string? typed) => typed is null ? UnlessStoreIsNamed(Current()) : Require(typed);

    public SafeFolder Require(string typed)
    {
        var path = Parameters.LocalPath(typed);
        return (Path.Exists(path) ? Nearest(Real(path)) : null)
            ?? throw FoostoreException.Refused(
                $"'{typed}' is in no safe of its own. 'foostore safe init DIR' makes one."
            );
    }

    private static string Real(string path) =>
        Directory.Exists(path) ? FileStatus.RealPath(path) : SafePaths.Locate(path);

    /// <summary>Closing a folder may have removed the current one.</summary>
    private SafeFolder? Current() => Directory.Exists(".") ? Nearest(FileStatus.RealPath(".")) : null;

    private SafeFolder? Nearest(string path)
    {
        foreach (var safe in SafeFolder.Around(Path.TrimEndingDirectorySeparator(path)))
        {
            var real = new SafeFolder(FileStatus.RealPath(safe.Root));
            if (real.WhyUnfit(session.Settings.Home) is not { } why)
            {
                return real;
            }

            WarnOnce($"Passed over the safe in {real.Root}: {why}. To use it, move it to a folder of its own.");
        }

        return null;
    }

    private SafeFolder? UnlessStoreIsNamed(SafeFolder? safe)
    {
        if (safe is null || session.StoreName is not { } name)
        {
            return safe;
        }

        WarnOnce($"The store '{name}' is named, so it is used, and not the safe in {safe.Root}.");
        return null;
    }

    private void WarnOnce(string warning)
    {
        if (warnings.Add(warning))
        {
            session.Messages.Warn(warning);
        }
    }
}
