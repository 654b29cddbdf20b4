using Foostore.Age.Keys;
using Foostore.Cli.Agent;
using Foostore.Cli.Configuration;
using Foostore.Cli.Terminals;
using Foostore.Keys;
using Foostore.Passwords;

namespace Foostore.Cli.Unlocking;

/// <summary>Gets the PIN or the unlocked key: from the environment, the agent, or the person.</summary>
internal sealed class Unlocker(Settings settings, IUserChannels user, EnvironmentSecrets secrets) : IDisposable
{
    private const int Attempts = 3;

    private IDeviceKey? key;
    private string? classicPin = secrets.Pin;

    public IDeviceKey Key => key ??= Unlock(KeyFile.Read(settings.IdentityFile));

    public bool HasKeyFile => Path.Exists(settings.IdentityFile);

    public AgentFinder Agent => new(settings.IdentityFile);

    /// <summary>The identity file's PIN, where nobody need be asked for it.</summary>
    public string? GivenPin { get; set; } = secrets.Pin;

    public string ClassicPin(bool storeIsEmpty)
    {
        var pin = secrets.Pin ?? LentPin.Borrow(AgentAddress.For(settings.DataDir));
        pin ??= storeIsEmpty ? AskNewPin("New PIN") : user.Prompter.AskHidden("PIN: ");
        classicPin = pin ?? throw NoPin("set PIN");
        return classicPin;
    }

    /// <summary>
    /// Unlocks in this process, whatever the agent holds. Gives the PIN that did it, or null if the file needs none.
    /// </summary>
    public (DeviceKey Key, string? Pin) UnlockHere(KeyFile file)
    {
        if (!file.NeedsPin || GivenPin is not null)
        {
            return (file.Unlock(GivenPin), file.NeedsPin ? GivenPin : null);
        }

        using var turn = TerminalTurn.Take();
        for (var attempt = 1; ; attempt++)
        {
            var pin = user.Prompter.AskHidden(attempt == 1 ? "PIN: " : "Wrong. PIN: ")
                ?? throw NoPin("run 'foostore unlock' in one, or set PIN");
            try
            {
                return (file.Unlock(pin), pin);
            }
            catch (FoostoreException error) when (error.Failure == Failure.Locked && attempt < Attempts)
            {
                continue;
            }
        }
    }

    /// <summary>A PIN to protect a key from now on: the one given, or else one typed twice.</summary>
    public string ChoosePin(string? given, string variable)
    {
        var pin = given ?? AskNewPin("New PIN") ?? throw NoPin($"set {variable}");
        if (PasswordStrength.IsWeak(pin))
        {
            user.Messages.Warn(
                "This PIN is weak: whoever gets a copy of the identity file can guess it. "
                    + "Several random words are better; 'foostore key pin' changes it."
            );
        }

        return pin;
    }

    /// <summary>Makes this device's identity file, and keeps the key unlocked.</summary>
    public void SaveNewKey(DeviceKey fresh, bool withPin, bool overwrite = false)
    {
        key?.Dispose();
        key = fresh;
        var givenPin = GivenPin ?? secrets.NewPin;
        var pin = withPin ? ChoosePin(givenPin, "PIN") : null;
        var file = KeyFile.Write(settings.IdentityFile, fresh, pin, settings.KdfWorkFactor, overwrite);
        if (pin is null)
        {
            user.Messages.Warn($"The key has no PIN: whoever can read {settings.IdentityFile} can read the store.");
        }
        else if (givenPin is null)
        {
            StartAgentForTypedPin(file, fresh, pin);
        }
    }

    /// <summary>Makes a key if this device has none. One that it has must be of the kind asked for.</summary>
    public void EnsureKey(KeyKind? kind, bool withPin)
    {
        if (!HasKeyFile)
        {
            SaveNewKey(DeviceKey.Generate(kind ?? KeyKind.Hybrid), withPin);
        }
        else if (kind is not null && KeyRecipient.Parse(Key.Recipients[0]).Kind != kind)
        {
            throw FoostoreException.Refused(
                $"This device's key in {settings.IdentityFile} is of the other type. "
                    + "Leave out --key-type, or set another identity_file."
            );
        }
    }

    /// <summary>
    /// Lets git's credential helper use the key that this command unlocked, until the result is disposed.
    /// </summary>
    public IDisposable? ShareWithChildren() =>
        key switch
        {
            DeviceKey unlocked when KeyFile.Read(settings.IdentityFile) is { NeedsPin: true } file =>
                AgentServer.TryServeInProcess(Agent.Own, new AgentSecrets(file, unlocked, null)),
            null when classicPin is not null => AgentServer.TryServeInProcess(
                AgentAddress.For(settings.DataDir),
                new LentPin(classicPin)
            ),
            _ => null,
        };

    public void Dispose() => key?.Dispose();

    private static FoostoreException NoPin(string remedy) =>
        FoostoreException.Locked($"A PIN is needed, and none was typed at a terminal: {remedy}.");

    private string? AskNewPin(string what)
    {
        var pin = user.Prompter.AskHiddenTwice(what);
        if (pin is "")
        {
            throw FoostoreException.Refused(
                "A PIN cannot be empty. 'foostore init --no-pin' makes a vault without one."
            );
        }

        return pin;
    }

    private IDeviceKey Unlock(KeyFile file)
    {
        if (!file.NeedsPin)
        {
            return UnlockHere(file).Key;
        }

        if (FindAgent(file) is { } served)
        {
            return served;
        }

        if (GivenPin is not null)
        {
            return UnlockHere(file).Key;
        }

        // The turn lasts until the agent runs, so that a command that waited for it need not ask again.
        using var turn = TerminalTurn.Take();
        if (FindAgent(file) is { } startedMeanwhile)
        {
            return startedMeanwhile;
        }

        var (unlocked, pin) = UnlockHere(file);
        StartAgentForTypedPin(file, unlocked, pin!);
        return unlocked;
    }

    private AgentKey? FindAgent(KeyFile file) => AgentKey.TryConnect(Agent, file, GivenPin, () => UnlockHere(file).Key);

    private void StartAgentForTypedPin(KeyFile file, DeviceKey unlocked, string pin)
    {
        if (settings.AgentMinutes <= 0)
        {
            return;
        }

        var hasStarted = AgentLauncher.Start(
            Agent,
            new AgentSecrets(file, unlocked, pin),
            TimeSpan.FromMinutes(settings.AgentMinutes)
        );
        if (!hasStarted)
        {
            user.Messages.Warn(
                "The agent did not start, so the next command will ask for the PIN again. 'foostore unlock' says why."
            );
        }
    }
}
