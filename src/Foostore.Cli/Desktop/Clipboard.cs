using Foostore.Cli.Configuration;
using Foostore.Cli.Terminals;
using Foostore.Text;

namespace Foostore.Cli.Desktop;

internal static class Clipboard
{
    /// <summary>Copies the text, says so, and arranges for it to be cleared. Throws if it was not copied.</summary>
    /// <param name="what">Names the text in the message.</param>
    public static void Copy(IUserChannels user, Settings settings, string text, string what = "it")
    {
        var platform = Platform.Current;
        var tool = ClipboardTool.Choose(platform, settings);
        var advice =
            $"Set {ClipboardTool.SettingOn(platform)} in the configuration to a command that copies its input, "
            + "or print the value with 'show'.";
        string[] target;
        if (tool is not null)
        {
            if (!ClipboardProgram.Copy(tool, text, advice))
            {
                throw FoostoreException.Failed(
                    $"'{tool.Name}' failed, so nothing was copied. Check that it can reach your desktop. {advice}"
                );
            }

            target = tool.Copy;
        }
        else if (
            platform.Variable("SSH_TTY") is not null
            && platform.Kind != SystemKind.Windows
            && UnixTerminal.DevicePath is { } device
            && SendToTerminal(device, text)
        )
        {
            target = [ClipboardClearer.TerminalTarget, device];
        }
        else
        {
            throw FoostoreException.Failed(
                "There is no clipboard here, so nothing was copied. "
                    + $"On a desktop, install wl-clipboard or xclip; in Termux, termux-api. {advice}"
            );
        }

        var seconds = settings.ClipboardSeconds;
        var willClear = ClipboardClearer.Schedule(target, text, seconds);
        if (!willClear && seconds > 0 && Interruption.IsRequested)
        {
            // Ctrl-C has ended the clearer before it got away from the terminal.
            ClipboardClearer.Clear(target, text);
            throw new OperationCanceledException();
        }

        // A terminal never answers whether it took the text.
        var done =
            tool is null ? $"Sent {what} to the terminal, for its clipboard if it allows OSC 52."
            : tool.Name == "tmux" ? $"Copied {what} to tmux's buffer, and offered it to the terminal's clipboard."
            : $"Copied {what} to the clipboard.";
        user.Messages.Status(willClear ? $"{done} It is cleared in {seconds} s." : done);
        if (!willClear && seconds > 0)
        {
            user.Messages.Warn("The clearing could not be arranged. Copy something else when you are done.");
        }
    }

    public static bool SendToTerminal(string device, string text)
    {
        using var terminal = UnixTerminal.TryOpen(device);
        terminal?.Write($"\e]52;c;{Convert.ToBase64String(LosslessUtf8.Encode(text))}\a");
        return terminal is not null;
    }
}
