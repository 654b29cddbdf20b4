using Foostore.Cli.Terminals;
using Foostore.Text;

namespace Foostore.Cli.Desktop;

internal static class Clipboard
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(15);

    /// <summary>Copies the text, says so, and arranges for it to be cleared. Throws if it was not copied.</summary>
    /// <param name="what">Names the text in the message.</param>
    public static void Copy(Session session, string text, string what = "it")
    {
        var platform = Platform.Current;
        var tool = ClipboardTool.Choose(platform, session.Settings);
        var advice = $"Set {ClipboardTool.SettingOn(platform)} in the configuration to a command that copies its input, or print the value with 'show'.";
        string[] target;
        if (tool is not null)
        {
            if (!Send(tool, text, advice))
            {
                throw FoostoreException.Failed($"'{tool.Name}' failed, so nothing was copied. Check that it can reach your desktop. {advice}");
            }

            target = tool.Copy;
        }
        else if (platform.Variable("SSH_TTY") is not null && platform.Kind != SystemKind.Windows && UnixTerminal.DevicePath is { } device && SendToTerminal(device, text))
        {
            target = [ClipboardClearer.TerminalTarget, device];
        }
        else
        {
            throw FoostoreException.Failed($"There is no clipboard here, so nothing was copied. On a desktop, install wl-clipboard or xclip; in Termux, termux-api. {advice}");
        }

        var seconds = session.Settings.ClipboardSeconds;
        var willClear = ClipboardClearer.Schedule(target, text, seconds);

        // A terminal never answers whether it took the text.
        var done = tool is null ? $"Sent {what} to the terminal, for its clipboard if it allows OSC 52."
            : tool.Name == "tmux" ? $"Copied {what} to tmux's buffer, and offered it to the terminal's clipboard."
            : $"Copied {what} to the clipboard.";
        session.Messages.Status(willClear ? $"{done} It is cleared in {seconds} s." : done);
        if (!willClear && seconds > 0)
        {
            session.Messages.Warn("The clearing could not be arranged. Copy something else when you are done.");
        }
    }

    public static bool Send(ClipboardTool tool, string text, string advice = "")
    {
        string[] ownSession = tool.StaysBehind && Platform.Current.Has("setsid") && Platform.Current.Has(tool.Copy[0]) ? ["setsid"] : [];
        return ChildProgram.Run([.. ownSession, .. tool.Copy], tool.Encode(text), Patience, advice: advice) is not null;
    }

    public static bool SendToTerminal(string device, string text)
    {
        using var terminal = UnixTerminal.TryOpen(device);
        terminal?.Write($"\e]52;c;{Convert.ToBase64String(LosslessUtf8.Encode(text))}\a");
        return terminal is not null;
    }

    /// <summary>Clears the clipboard unless it is seen to hold something other than <paramref name="text"/>.</summary>
    public static void Clear(ClipboardTool tool, string text)
    {
        if (tool.Read is not null && Platform.Current.Has(tool.Read[0]))
        {
            // Reading fails where the clipboard is empty or holds a picture. Some readers add a line end.
            var held = ChildProgram.Run(tool.Read, [], Patience, wantsOutput: true);
            if (held is null || Comparable(LosslessUtf8.Decode(held)) != Comparable(text))
            {
                return;
            }
        }

        _ = tool.Clear is null ? Send(tool, "") : ChildProgram.Run(tool.Clear, [], Patience) is not null;
    }

    private static string Comparable(string text) => text.ReplaceLineEndings("\n").TrimEnd('\n');
}
