namespace Foostore.Files;

/// <summary>A finished file, and the path that it takes over in one step.</summary>
internal sealed record FileMove(string From, string To)
{
    private const int MostAttempts = 5;

    public void Perform()
    {
        if (OperatingSystem.IsWindows())
        {
            File.Move(From, To, overwrite: true);
        }
        else if (Libc.Rename(From, To) != 0)
        {
            throw Libc.LastError(To);
        }
    }

    /// <summary>
    /// Makes the folder if it is missing, and again if need be: git removes empty object folders whenever it packs.
    /// </summary>
    public void PerformMakingFolder()
    {
        var folder = Path.GetDirectoryName(To)!;
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                PrivateFiles.CreateFolder(folder);
                Perform();
                return;
            }
            catch (IOException) when (attempt < MostAttempts && !Directory.Exists(folder))
            {
                continue;
            }
        }
    }
}
