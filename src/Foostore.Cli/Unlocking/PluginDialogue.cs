using Foostore.Cli.Configuration;
using Foostore.Cli.Desktop;
using Foostore.Cli.Terminals;

namespace Foostore.Cli.Unlocking;

/// <summary>
/// Takes a plugin's words to where a PIN would be asked for, always under the plugin's name. It never answers with
/// the store's PIN or with <c>pin_cmd</c>: a token counts wrong PINs, and blocks itself after a few.
/// </summary>
internal sealed class PluginDialogue(string program, Settings settings, IUserChannels user) : IDisposable
{
    private readonly PinAsker asker = new(settings, user);
    private Pinentry? notice;
    private bool hasSpoken;

    private bool UsesWindow => asker.MayAsk && asker.UsesPinentry;

    public void Show(string text)
    {
        hasSpoken = true;
        Tell($"{program}: {text}");
    }

    /// <summary>For a silent plugin, unless it has said what it waits for.</summary>
    public void Hint()
    {
        if (!hasSpoken)
        {
            hasSpoken = true;
            Tell($"Waiting for {program}. If the token blinks, touch it.");
        }
    }

    public string? Ask(string prompt, bool isSecret)
    {
        BeginQuestion();
        if (UsesWindow)
        {
            using var pinentry = Pinentry.Start(settings.Pinentry!);
            return NullIfEmpty(pinentry.AskHidden($"{program}: {prompt}", isSecret ? "Secret:" : "Answer:"));
        }

        if (!asker.MayAsk)
        {
            return null;
        }

        using var turn = TerminalTurn.Take();
        var line = $"{OneLine(prompt).TrimEnd(':')}: ";
        return NullIfEmpty(isSecret ? user.Prompter.AskHidden(line) : user.Prompter.Ask(line));

        // A stray Enter must not cost one of the token's attempts.
        string? NullIfEmpty(string? answer) => isSecret && answer is "" ? null : answer;
    }

    public bool? Confirm(string question, string yes, string? no)
    {
        BeginQuestion();
        bool? isYes = null;
        if (UsesWindow)
        {
            using var pinentry = Pinentry.Start(settings.Pinentry!);
            isYes = pinentry.Confirm($"{program}: {question}\n\nYes: {yes}\nNo: {no ?? "Cancel"}");
        }
        else if (asker.MayAsk)
        {
            isYes = ConfirmAtTerminal($"{OneLine($"{question} (y: {yes} / n: {no ?? "Cancel"})")}: ");
        }

        // A plugin that offers no second choice does not expect one.
        return isYes == false && no is null ? null : isYes;
    }

    public void Dispose() => CloseNotice();

    private bool? ConfirmAtTerminal(string prompt)
    {
        using var turn = TerminalTurn.Take();
        while (user.Prompter.Ask(prompt) is { } answer)
        {
            if (YesOrNo.Parse(answer) is { } isYes)
            {
                return isYes;
            }
        }

        return null;
    }

    private string OneLine(string text) => SafeText.Escape($"{program}: {text.ReplaceLineEndings(" ")}");

    private void BeginQuestion()
    {
        hasSpoken = false;
        CloseNotice();
    }

    private void Tell(string text)
    {
        if (UsesWindow && TryShowWindow(text))
        {
            return;
        }

        // Standard error may lead elsewhere, and a full screen shows its messages only afterwards.
        using var terminal = asker.MayAsk && !user.Messages.AreSeen ? Terminal.Open() : null;
        if (terminal is null)
        {
            user.Messages.Status(text);
        }
        else
        {
            terminal.Write($"{SafeText.Escape(text.ReplaceLineEndings(" "))}\r\n");
        }
    }

    /// <summary>A token that asks nothing must work where no window can be had.</summary>
    private bool TryShowWindow(string text)
    {
        CloseNotice();
        try
        {
            notice = Pinentry.Start(settings.Pinentry!);
            notice.Notify(text);
            return true;
        }
        catch (FoostoreException)
        {
            return false;
        }
    }

    private void CloseNotice()
    {
        notice?.Dispose();
        notice = null;
    }
}
