namespace Foostore.Services.Bus;

/// <summary>The process behind a name on the bus, as far as Linux tells.</summary>
internal sealed record Peer(uint ProcessId)
{
    public string? Program => Words("cmdline") is [{ Length: > 0 } path, ..] ? Path.GetFileName(path) : null;

    public bool IsFoostore => Words("comm") is ["foostore\n"] || Words("cmdline").Any(IsPortableBuild);

    /// <summary>Whether it was started with this variable set, and not empty.</summary>
    public bool Has(string variable) =>
        Words("environ")
            .Any(pair =>
                pair.Length > variable.Length + 1 && pair.StartsWith($"{variable}=", StringComparison.Ordinal)
            );

    public override string ToString() => $"{Program ?? "a program"} (process {ProcessId})";

    private static bool IsPortableBuild(string word) => Path.GetFileName(word) == "foostore.dll";

    private string[] Words(string file)
    {
        try
        {
            return File.ReadAllText($"/proc/{ProcessId}/{file}").Split('\0');
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }
}
