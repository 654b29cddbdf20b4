using System.Globalization;
using Foostore.Cli.Configuration;
using Foostore.Cli.Terminals;
using Foostore.Files;
using Foostore.Stores.Content;
using Foostore.Text;

namespace Foostore.Cli.Desktop;

/// <summary>
/// The process that stays behind to clear the clipboard.
/// A ticket file names the latest, so an earlier one never cuts a later copy short.
/// </summary>
internal static class ClipboardClearer
{
    public const string CommandName = "clear-clipboard-later";

    /// <summary>Stands in place of a copying command, before the path of a terminal.</summary>
    public const string TerminalTarget = "osc52:";

    private static string TicketFile =>
        UserFolders.Variable("XDG_RUNTIME_DIR") is { } runtime && Directory.Exists(runtime)
            ? Path.Combine(runtime, "foostore-clipboard")
            : Path.Combine(UserFolders.Data, "foostore", "clipboard");

    /// <summary>False if nothing will clear it, as with zero seconds.</summary>
    public static bool Schedule(string[] target, string text, int seconds) =>
        seconds > 0
        && DetachedProcess.Start(
            [CommandName, "--", seconds.ToString(CultureInfo.InvariantCulture), .. target],
            LosslessUtf8.Encode(text)
        );

    public static void Serve(IUserChannels user, int seconds, string[] target)
    {
        var text = LosslessUtf8.Decode(user.Input.ReadAllUpTo(EntryContent.SmallEntryLimit) ?? []);
        var (file, ticket) = (TicketFile, Guid.NewGuid().ToString());
        var hasTicket = TryWrite(file, ticket);
        string? Holder() => hasTicket ? TryRead(file) : ticket;

        // Being told to end, as at logout, clears it early.
        using var clear = new Cleanup(() =>
        {
            if ((Holder() ?? ticket) == ticket)
            {
                Clear(target, text);
            }
        });
        DetachedProcess.Detach(user);
        DetachedProcess.Linger(seconds, () => Holder() == ticket);
    }

    public static void Clear(string[] target, string text)
    {
        if (target is [TerminalTarget, var device])
        {
            Clipboard.SendToTerminal(device, "");
        }
        else
        {
            ClipboardProgram.Clear(ClipboardTool.For(target), text);
        }
    }

    private static bool TryWrite(string file, string ticket)
    {
        try
        {
            AtomicFile.Write(file, LosslessUtf8.Encode(ticket));
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    private static string? TryRead(string file)
    {
        try
        {
            return File.ReadAllText(file);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
