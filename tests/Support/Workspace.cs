namespace Foostore.Testing;

/// <summary>Finds the checkout, the samples beside it and installed programs.</summary>
internal static class Workspace
{
    public static string Root { get; } = FindRoot();

    public static string Samples { get; } = Path.GetFullPath(Path.Combine(Root, "..", "shared", "samples"));

    public static string Sample(params string[] parts) => Path.Combine([Samples, .. parts]);

    public static string? FindProgram(string name) =>
        $"{Environment.GetEnvironmentVariable("PATH")}:/usr/sbin"
            .Split(':')
            .Select(folder => Path.Combine(folder, name))
            .FirstOrDefault(File.Exists);

    /// <summary>
    /// Why a test cannot run, or null. A need is "samples", "root", a path in the checkout, or a program.
    /// </summary>
    public static string? Missing(IEnumerable<string> needs) =>
        needs
            .Select(need =>
                need switch
                {
                    "samples" => Directory.Exists(Samples) ? null : "the sample files are not beside the checkout",
                    "root" => Environment.IsPrivilegedProcess ? null : "it must run as root",
                    _ when need.Contains('/') => Path.Exists(Path.Combine(Root, need))
                        ? null
                        : $"{need} is missing; .ci/run makes it",
                    _ => FindProgram(need) is null ? $"{need} is not installed" : null,
                }
            )
            .FirstOrDefault(reason => reason is not null);

    private static string FindRoot()
    {
        var folder = AppContext.BaseDirectory;
        while (!File.Exists(Path.Combine(folder, "Foostore.slnx")))
        {
            folder = Path.GetDirectoryName(folder)
                ?? throw new InvalidOperationException("The tests run outside a checkout.");
        }

        return folder;
    }
}
