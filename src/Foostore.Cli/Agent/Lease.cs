using Foostore.Files;

namespace Foostore.Cli.Agent;

/// <summary>
/// An empty file that lets services keep a store's keys where no agent does, as for a classic store. Locking removes
/// it, and they forget the keys.
/// </summary>
internal static class Lease
{
    private const string Suffix = ".served";

    /// <summary>Gives the file's path. Several services share one.</summary>
    public static string Take(string dataDir)
    {
        var place = AgentAddress.For(NameOf(dataDir));
        place.PrepareFolder();
        try
        {
            PrivateFiles.CreateNew(place.SocketPath).Dispose();
        }
        catch (IOException) when (File.Exists(place.SocketPath))
        {
            // Another service has made it.
        }

        return place.SocketPath;
    }

    public static void Revoke(string dataDir)
    {
        var paths = AgentAddress.UsualFor(NameOf(dataDir)).Select(place => place.SocketPath);
        foreach (var path in paths.Where(File.Exists))
        {
            try
            {
                File.Delete(path);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // It is not in a folder of ours, so no service took it, and the agent must still be ended.
            }
        }
    }

    private static string NameOf(string dataDir) => FileStatus.RealPath(dataDir) + Suffix;
}
