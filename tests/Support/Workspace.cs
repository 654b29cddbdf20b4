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
    /// Why a test cannot run, or null. A need is "samples", "root", "npm:PACKAGE" of tests/interop, or a program.
    /// </summary>
    public static string? Missing(IEnumerable<string> needs)
    {
        var unmet = needs.Select(Examine).Where(need => !need.IsMet).ToList();
        if (unmet.Count == 0)
        {
            return null;
        }

        // tests/SkipSummary reads this form.
        return "needs " + string.Join("; ", unmet.Select(need => $"{need.What} ({need.How})"));
    }

    private static (bool IsMet, string What, string How) Examine(string need) =>
        need.Split(':') switch
        {
            ["samples"] => (
                Directory.Exists(Samples),
                "other programs' sample files",
                "not in the repository: put a copy in ../shared/samples"
            ),
            ["root"] => (Environment.IsPrivilegedProcess, "root", "run as root, as in a container"),
            ["npm", var package] => (
                Directory.Exists(Path.Combine(Root, "tests", "interop", "node_modules", package)),
                package,
                "run 'npm ci --prefix tests/interop'"
            ),
            _ => (FindProgram(need) is not null, need, "to be installed: .ci/run lists the Debian packages"),
        };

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
