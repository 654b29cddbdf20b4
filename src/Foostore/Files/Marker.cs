namespace Foostore.Files;

/// <summary>An empty file that tells other processes that something holds, and since when. It is not flushed.</summary>
internal sealed class Marker(string path)
{
    public bool IsSet => File.Exists(path);

    /// <summary>Very long if it is not set. A clock that was put back counts as time gone by.</summary>
    public TimeSpan Age => (DateTime.UtcNow - File.GetLastWriteTimeUtc(path)).Duration();

    public void Set()
    {
        PrivateFiles.CreateFolder(Path.GetDirectoryName(path)!);
        using var file = PrivateFiles.Open(path, FileMode.OpenOrCreate, FileShare.ReadWrite | FileShare.Delete);
        File.SetLastWriteTimeUtc(file.SafeFileHandle, DateTime.UtcNow);
    }

    /// <summary>Gives whether it was set.</summary>
    public bool Clear()
    {
        if (!IsSet)
        {
            return false;
        }

        File.Delete(path);
        return true;
    }
}
