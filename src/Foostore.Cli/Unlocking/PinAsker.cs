using Foostore.Cli.Configuration;
using Foostore.Cli.Desktop;
using Foostore.Cli.Terminals;

namespace Foostore.Cli.Unlocking;

/// <summary>Gets a PIN that nobody has given: from <c>pin_cmd</c>, at the terminal, or through a pinentry.</summary>
internal sealed class PinAsker(Settings settings, IUserChannels user)
{
    /// <summary>Whether a program is asked. The commands that do so at once need a turn of their own.</summary>
    public bool UsesProgram => MayAsk && (settings.PinCmd is not null || UsesPinentry);

    /// <summary>An editor or a mail client may have a terminal, but it draws there, and gives us pipes.</summary>
    public bool UsesPinentry => settings.Pinentry is not null && !IsAtTerminal;

    public bool MayAsk => user.Prompter is not NoTerminal && !Unattended.IsSo;

    private bool IsAtTerminal
    {
        get
        {
            using var terminal = Terminal.Open();
            return terminal is not null && (user.InputIsTerminal || user.Messages.IsTerminal);
        }
    }

    public static FoostoreException NoPin(string remedy) =>
        FoostoreException.Locked($"A PIN is needed, and none was typed at a terminal: {remedy}.");

    /// <param name="open">Tries a PIN, and fails as locked for a wrong one.</param>
    /// <param name="remedy">What to do where there is no way to ask.</param>
    public T Ask<T>(Func<string, T> open, int attempts, string remedy)
    {
        if (MayAsk && settings.PinCmd is { } command)
        {
            try
            {
                return OpenWithOutputOf(command, open);
            }
            catch (FoostoreException error) when (error.Failure != Failure.Damaged && IsAtTerminal)
            {
                // A keychain is often out of reach over ssh.
                user.Messages.Warn(error.Message);
            }
        }

        if (MayAsk && UsesPinentry)
        {
            using var pinentry = Pinentry.Start(settings.Pinentry!);
            return Repeat(isAgain => AskThrough(pinentry, isAgain), open, attempts);
        }

        using var turn = TerminalTurn.Take();
        return Repeat(isAgain => AskAtTerminal(isAgain, remedy), open, attempts);
    }

    private static T Repeat<T>(Func<bool, string> ask, Func<string, T> open, int attempts)
    {
        for (var attempt = 1; ; attempt++)
        {
            var pin = ask(attempt > 1);
            try
            {
                return open(pin);
            }
            catch (FoostoreException error) when (error.Failure == Failure.Locked && attempt < attempts)
            {
                continue;
            }
        }
    }

    private T OpenWithOutputOf<T>(string command, Func<string, T> open)
    {
        var pin = PinProgram.Run(command, settings.StoreName);
        try
        {
            return open(pin);
        }
        catch (FoostoreException error) when (error.Failure == Failure.Locked)
        {
            throw FoostoreException.Locked("The PIN that the command in pin_cmd printed is wrong.", error);
        }
    }

    private string AskThrough(Pinentry pinentry, bool isAgain)
    {
        var store = settings.StoreName is { } name ? $"the store '{name}'" : $"the store in {settings.DataDir}";
        return pinentry.AskHidden($"Enter the PIN to unlock {store}.", "PIN:", isAgain ? "The PIN is wrong." : null)
            ?? throw FoostoreException.Locked("The question for the PIN was cancelled.");
    }

    private string AskAtTerminal(bool isAgain, string remedy)
    {
        var pin = MayAsk ? user.Prompter.AskHidden(isAgain ? "Wrong. PIN: " : "PIN: ") : null;
        return pin ?? throw NoPin($"{remedy}. The setting 'pinentry' or 'pin_cmd' gets it without one");
    }
}
