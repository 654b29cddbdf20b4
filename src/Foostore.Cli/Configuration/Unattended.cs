namespace Foostore.Cli.Configuration;

/// <summary>Marks the processes that must not ask for the PIN in any way, and all that they start.</summary>
internal static class Unattended
{
    public const string Variable = "FOOSTORE_NO_PROMPT";

    public static bool IsSo => UserFolders.Variable(Variable) is not null;

    /// <summary>
    /// Leaves git, ssh and their helpers no way to ask either, once this process has left its terminal.
    /// </summary>
    public static void Become()
    {
        string[] waysToAsk = ["DISPLAY", "WAYLAND_DISPLAY", "SSH_ASKPASS", "GPG_TTY"];
        Array.ForEach(waysToAsk, name => Environment.SetEnvironmentVariable(name, null));
        Environment.SetEnvironmentVariable(Variable, "1");
        Environment.SetEnvironmentVariable("GIT_TERMINAL_PROMPT", "0");
        Environment.SetEnvironmentVariable("SSH_ASKPASS_REQUIRE", "never");
        Environment.SetEnvironmentVariable("GCM_INTERACTIVE", "never");

        // An empty one also outranks core.askPass.
        Environment.SetEnvironmentVariable("GIT_ASKPASS", "");
    }
}
