namespace Foostore.Cli.Configuration;

/// <summary>
/// The secrets passed in the environment. They are taken out of it at start, so that no child inherits them.
/// </summary>
internal sealed class EnvironmentSecrets
{
    private EnvironmentSecrets()
    {
        var ownName = Take("FOOSTORE_PIN");
        var classicName = Take("PIN");
        Pin = ownName ?? classicName;
        NewPin = Take("NEW_PIN");
        FilePassword = Take("FOOSTORE_FILE_PASSWORD");
    }

    public string? Pin { get; }

    public string? NewPin { get; }

    public string? FilePassword { get; }

    public static EnvironmentSecrets TakeFromProcess() => new();

    private static string? Take(string name)
    {
        var value = Environment.GetEnvironmentVariable(name);
        if (value is not null)
        {
            Environment.SetEnvironmentVariable(name, null);
        }

        // An empty PIN counts as none, but an empty file password is a password.
        return value is "" && name.EndsWith("PIN", StringComparison.Ordinal) ? null : value;
    }
}
