using Foostore.Cli.Agent;
using Foostore.Cli.Configuration;
using Foostore.Cli.Terminals;
using Foostore.Keys;
using Foostore.Passwords;
using Foostore.Safes;

namespace Foostore.Cli.Unlocking;

/// <summary>
/// The key of a safe of its own. Its agent is known by the key file's content, and noted on this machine and not in
/// the safe: so <c>lock</c> finds it after the safe was moved or unplugged, and no safe can point us at a socket.
/// </summary>
internal sealed class SafeKey : IDisposable
{
    private readonly KeyFile file;
    private readonly int workFactor;

    public SafeKey(Settings settings, SafeFolder folder, IUserChannels user, EnvironmentSecrets secrets)
    {
        folder.Inspect();
        file = ReadKeyFile(folder);
        workFactor = settings.KdfWorkFactor;
        user.Messages.Status($"Using the safe in {folder.Root}.");
        var own = settings with { StoreName = folder.Root, DataDir = folder.Hidden, IdentityFile = file.Path };
        var digest = AgentAddress.Digest(Convert.ToBase64String(file.Content));
        Unlocker = new Unlocker(own, user, secrets) { AgentName = AgentNameIn(Path.Combine(AgentsFolder, digest)) };
    }

    public static string AgentsFolder => Path.GetFullPath(Path.Combine(UserFolders.Data, "foostore", "safe-agents"));

    public Unlocker Unlocker { get; }

    /// <summary>Ends the agents of all safes.</summary>
    public static AgentEnding LockAll()
    {
        var folders = Directory.Exists(AgentsFolder) ? Directory.GetDirectories(AgentsFolder) : [];
        var endings = folders.Select(folder => AgentLauncher.Stop(new AgentFinder(AgentNameIn(folder))));
        return endings.Append(AgentEnding.NoneRan).Max();
    }

    public static string ChoosePin(IUserChannels user, string? given, string variable)
    {
        var pin = given
            ?? user.Prompter.AskHiddenTwice("New PIN for the safe")
            ?? throw PinAsker.NoPin($"set {variable}");
        if (pin.Length == 0)
        {
            throw FoostoreException.Refused("The key travels with the safe, so its PIN cannot be empty.");
        }

        if (PasswordStrength.IsWeak(pin))
        {
            user.Messages.Warn(
                "This PIN is weak: whoever gets a copy of the safe can guess it. "
                    + "Several random words are better; 'foostore safe pin' changes it."
            );
        }

        return pin;
    }

    public void ChangePin(Func<string> choose)
    {
        using var key = Unlocker.UnlockHere(file).Key;
        KeyFile.Write(file.Path, key, choose(), workFactor, overwrite: true);
        AgentLauncher.Stop(Unlocker.Agent);
    }

    public void Dispose() => Unlocker.Dispose();

    private static string AgentNameIn(string folder) => Path.Combine(folder, "key");

    /// <summary>
    /// Knowing its PIN is what makes a safe the user's. One that opened by itself could be planted, to be handed
    /// the files that are closed below it; and one for a token would start a plugin of its maker's choice.
    /// </summary>
    private static KeyFile ReadKeyFile(SafeFolder folder)
    {
        if (!File.Exists(folder.IdentityFile))
        {
            throw FoostoreException.Damaged($"The safe's key {folder.IdentityFile} is missing. Copy it from a backup.");
        }

        var file = KeyFile.Read(folder.IdentityFile);
        return file is { NeedsPin: true, NeedsToken: false }
            ? file
            : throw FoostoreException.Refused(
                $"The key {file.Path} is not under a PIN as 'safe init' writes it, so nothing was done. "
                    + "It is damaged, or someone else put it there."
            );
    }
}
