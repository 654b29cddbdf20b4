namespace Foostore.Cli.Tests.Stores;

internal static class Forgery
{
    /// <summary>
    /// Puts a well-formed keyring into a work tree, made with stock age from nothing but the device's public key.
    /// </summary>
    public static void ReplaceKeyring(Device victim, string workTree)
    {
        var recipient = victim.Run("key", "show").Succeeds().Text.Trim();
        victim
            .Tool(
                "sh",
                "-ec",
                $"(echo '# vault: 00'; echo '# member: a {recipient}'; age-keygen) "
                    + $"| age -r {recipient} > {workTree}/keyring.age"
            )
            .Succeeds();
    }
}
