using System.Text;
using Foostore.Age;
using Foostore.Age.Crypto;
using Foostore.Age.Files;
using Foostore.Age.Keys;
using Foostore.Age.Plugins;
using Foostore.Cli.Agent;
using Foostore.Cli.Configuration;
using Foostore.Cli.Terminals;
using Foostore.Keys;
using Foostore.Passwords;

namespace Foostore.Cli.Unlocking;

/// <summary>Gets the PIN or the unlocked key: from the environment, the agent, a program or the person.</summary>
internal sealed class Unlocker(Settings settings, IUserChannels user, EnvironmentSecrets secrets) : IDisposable
{
    private const int Attempts = 3;
    private const int LongestHandedOver = 128 * 1024;

    private readonly PinAsker asker = new(settings, user);
    private KnownStanzas? stanzas;
    private string? handedPin;
    private IDeviceKey? key;
    private string? classicPin = secrets.Pin;

    public IDeviceKey Key => key ??= Unlock(KeyFile.Read(settings.IdentityFile));

    public bool HasKeyFile => Path.Exists(settings.IdentityFile);

    public IPluginHost Plugins => new PluginHost(() => settings, user);

    /// <summary>The path that the key's agent is named after, and noted beside.</summary>
    public string AgentName { get; init; } = settings.IdentityFile;

    public AgentFinder Agent => new(AgentName);

    /// <summary>The identity file's PIN, where nobody need be asked for it.</summary>
    public string? GivenPin { get; set; } = secrets.Pin;

    /// <summary>Called when a PIN has started the agent.</summary>
    public Action OnAgentStarted { get; set; } = () => { };

    /// <summary>What opens a vault's keyrings.</summary>
    public IIdentity KeyringOpener => settings.AutoSync ? Stanzas : Key;

    /// <summary>It asks no one.</summary>
    public LockState VaultLockState
    {
        get
        {
            var file = HasKeyFile ? KeyFile.Read(settings.IdentityFile) : null;
            if (file is { IsProtected: false })
            {
                return new LockState(LockKind.NoPin);
            }

            using var served = file is null ? null : AgentKey.TryConnect(Agent, file, null, () => UnlockHere(file).Key);
            return served is null ? new LockState(LockKind.Locked) : new LockState(LockKind.Unlocked, served.End);
        }
    }

    /// <summary>Where to look for what a sync lends. A service chooses for itself.</summary>
    public IReadOnlyList<Loan> Loans { get; set; } = SyncChildren.Loans;

    private KnownStanzas Stanzas => stanzas ??= new KnownStanzas(() => Key);

    public string ClassicPin(bool storeIsEmpty)
    {
        var pin = secrets.Pin ?? handedPin ?? BorrowClassicPin();
        pin ??= storeIsEmpty ? AskNewPin("New PIN") : AskClassicPin();
        classicPin = pin ?? throw PinAsker.NoPin("set PIN");
        return classicPin;
    }

    /// <summary>
    /// Unlocks in this process, whatever the agent holds. Gives the PIN that did it, or null if the file needs none.
    /// </summary>
    public (DeviceKey Key, string? Pin) UnlockHere(KeyFile file)
    {
        if (file.NeedsToken)
        {
            return UnlockWithToken(file);
        }

        if (!file.NeedsPin || GivenPin is not null)
        {
            return (file.Unlock(GivenPin), file.NeedsPin ? GivenPin : null);
        }

        return asker.Ask(pin => (file.Unlock(pin), pin), Attempts, "run 'foostore unlock' in one, or set PIN");
    }

    /// <summary>Takes over a key that was unlocked here, so that a shell goes on after its file is rewritten.</summary>
    public void Keep(DeviceKey unlocked)
    {
        key?.Dispose();
        key = unlocked;
    }

    /// <summary>For the background sync's standard input: what this command has unlocked, if anything.</summary>
    public SecretBuffer HandOver()
    {
        if (key is DeviceKey unlocked)
        {
            using var text = unlocked.ToText();
            return Marked(HandedKind.Identity, text.Span);
        }

        if (stanzas is not null)
        {
            return Marked(HandedKind.Stanzas, stanzas.Export());
        }

        return classicPin is null
            ? Marked(HandedKind.Nothing, [])
            : Marked(HandedKind.ClassicPin, Encoding.UTF8.GetBytes(classicPin));
    }

    /// <summary>In the background sync, reads what <see cref="HandOver"/> gave.</summary>
    public void TakeOver(Stream input)
    {
        using var buffer = new SecretBuffer(LongestHandedOver);
        var length = input.ReadAtLeast(buffer.Span, LongestHandedOver, throwOnEndOfStream: false);
        var secret = buffer.Span[1..Math.Max(1, length)];
        switch ((HandedKind)buffer.Span[0])
        {
            case HandedKind.Identity:
                key = new DeviceKey(IdentityFile.Parse(secret));
                break;
            case HandedKind.Stanzas:
                Stanzas.Import(secret);
                break;
            case HandedKind.ClassicPin:
                handedPin = Encoding.UTF8.GetString(secret);
                classicPin = handedPin;
                break;
        }
    }

    /// <summary>A PIN to protect a key from now on: the one given, or else one typed twice.</summary>
    public string ChoosePin(string? given, string variable)
    {
        var pin = given ?? AskNewPin("New PIN") ?? throw PinAsker.NoPin($"set {variable}");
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
        Keep(fresh);
        var givenPin = GivenPin ?? secrets.NewPin;
        var pin = withPin ? ChoosePin(givenPin, "PIN") : null;
        var file = KeyFile.Write(settings.IdentityFile, fresh, pin, settings.KdfWorkFactor, overwrite);
        if (pin is null)
        {
            user.Messages.Warn($"The key has no PIN: whoever can read {settings.IdentityFile} can read the store.");
        }
        else if (givenPin is null)
        {
            StartAgent(file, fresh, pin);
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
    /// Lets git's credential helper and the SSH agent use the key that this command unlocked, until the result is
    /// disposed. Nothing is lent where neither can want it.
    /// </summary>
    public IDisposable? ShareWithChildren(bool mayAskForPassword)
    {
        if (!mayAskForPassword && !SshAgentMark.IsSet(settings.DataDir))
        {
            return null;
        }

        var inForeground = mayAskForPassword ? Loan.ForPassword : Loan.ForSsh;
        return SyncChildren.Mark(Lend(Unattended.IsSo ? Loan.OfBackground : inForeground));
    }

    public void Dispose()
    {
        key?.Dispose();
        stanzas?.Dispose();
    }

    private static SecretBuffer Marked(HandedKind kind, ReadOnlySpan<byte> secret)
    {
        var marked = new SecretBuffer(1 + secret.Length);
        marked.Span[0] = (byte)kind;
        secret.CopyTo(marked.Span[1..]);
        return marked;
    }

    private AgentServer? Lend(Loan loan) =>
        key switch
        {
            DeviceKey unlocked when KeyFile.Read(settings.IdentityFile) is { IsProtected: true } file =>
                AgentServer.TryServeInProcess(Agent.Lender(loan).Own, new AgentSecrets(file, unlocked, null)),
            null when classicPin is { } pin => AgentServer.TryServeInProcess(
                loan.OfClassicPin(settings.DataDir),
                new LentPin(pin)
            ),
            _ => null,
        };

    private string? BorrowClassicPin() =>
        Loans
            .Select(loan => LentPin.Borrow(loan.OfClassicPin(settings.DataDir)))
            .FirstOrDefault(pin => pin is not null);

    /// <summary>The store checks it, so there is one attempt.</summary>
    private string AskClassicPin()
    {
        string Ask() => asker.Ask(pin => pin, attempts: 1, "set PIN");
        if (!asker.UsesProgram)
        {
            return Ask();
        }

        using var turn = AskingTurn.Take(settings.DataDir);
        var pin = turn.BorrowedPin ?? turn.Ask(Ask);
        turn.Lend(pin);
        return pin;
    }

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

    /// <summary>
    /// A token that blinks, or a system's dialog, is a question too. So where none may be asked, no plugin starts.
    /// </summary>
    private (DeviceKey Key, string? Pin) UnlockWithToken(KeyFile file)
    {
        if (!asker.MayAsk)
        {
            throw FoostoreException.Locked("The key needs its token, which is not asked here: run 'foostore unlock'.");
        }

        return file.Within(Plugins, UnlockHere);
    }

    /// <summary>A PIN in the environment may be another store's, and means nothing to a key that has none.</summary>
    private string? GivenPinFor(KeyFile file) => file.NeedsPin ? GivenPin : null;

    private IDeviceKey Unlock(KeyFile file)
    {
        if (!file.IsProtected)
        {
            return UnlockHere(file).Key;
        }

        if (FindAgent(file) is { } served)
        {
            return served;
        }

        if (GivenPinFor(file) is not null)
        {
            return UnlockHere(file).Key;
        }

        var usesProgram = asker.UsesProgram || (file.NeedsToken && asker.MayAsk);

        // The turns last until the agent runs, so that a command that waited for one need not ask again.
        using var terminalTurn = asker.UsesPinentry ? null : TerminalTurn.Take();
        using var turn = usesProgram ? AskingTurn.Take(settings.IdentityFile) : null;
        if (FindAgent(file) is { } startedMeanwhile)
        {
            return startedMeanwhile;
        }

        if (turn?.BorrowedPin is { } borrowed && !file.NeedsToken)
        {
            return file.Unlock(borrowed);
        }

        var (unlocked, pin) = turn is null ? UnlockHere(file) : turn.Ask(() => UnlockHere(file));
        StartAgent(file, unlocked, pin);
        if (settings.AgentMinutes <= 0 && !file.NeedsToken)
        {
            turn?.Lend(pin!);
        }

        return unlocked;
    }

    private AgentKey? FindAgent(KeyFile file)
    {
        AgentKey? At(AgentFinder agent) =>
            AgentKey.TryConnect(agent, file, GivenPinFor(file), () => UnlockHere(file).Key);
        return At(Agent) ?? Loans.Select(loan => At(Agent.Lender(loan))).FirstOrDefault(lent => lent is not null);
    }

    /// <summary>For a PIN that was typed or a token that was asked, and never for a PIN that was given.</summary>
    private void StartAgent(KeyFile file, DeviceKey unlocked, string? pin)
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
        OnAgentStarted();
        if (!hasStarted)
        {
            user.Messages.Warn(
                "The agent did not start, so the next command will ask for the PIN again. 'foostore unlock' says why."
            );
        }
    }
}
