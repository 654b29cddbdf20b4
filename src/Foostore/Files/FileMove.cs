namespace Foostore.Files;

/// <summary>A finished file, and the path that it takes over in one step.</summary>
internal sealed record FileMove(string From, string To)
{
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
}
