namespace Foostore.Git.Running;

/// <param name="Own">The work tree's own git folder, with HEAD and the index.</param>
/// <param name="Common">The folder with objects, refs and settings. It is another only for a linked work tree.</param>
internal sealed record GitFolders(string Own, string Common)
{
    /// <summary>Where foostore keeps this device's state.</summary>
    public string State => Path.Combine(Own, "foostore");
}
