using System.Diagnostics;
using Foostore.Cli.Configuration;
using Foostore.Cli.Terminals;
using Foostore.Stores;

namespace Foostore.Cli.Desktop;

/// <summary>
/// One run of the editor on one entry. The plaintext goes when it ends, unless that would lose what was typed.
/// </summary>
/// <param name="entry">Null for one that does not exist yet.</param>
internal sealed class EditSession(
    IUserChannels user,
    Settings settings,
    IStore store,
    string name,
    Entry? entry,
    Platform platform
)
{
    private const string Advice = "Set edit_cmd in the configuration, or EDITOR, to your editor.";

    private static readonly TimeSpan AtOnce = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan TimeToSave = TimeSpan.FromSeconds(10);

    private readonly TaskCompletionSource finished = new();
    private volatile Process? editor;
    private volatile bool isEnding;
    private volatile bool holdsUnsavedText;

    private string Untouched => entry is null ? "was not made" : "is unchanged";

    public void Run()
    {
        var command = Editor.CommandOn(platform, settings.EditCmd);
        if (!platform.Has(command[0]))
        {
            throw FoostoreException.Failed($"The editor '{command[0]}' was not found. {Advice}");
        }

        var folder = EditFolder.Create(platform);
        using var cleanup = new Cleanup(() => End(folder));
        try
        {
            var path = Path.Combine(folder, FileNames.BaseOf(name, platform.Kind));
            var edited = new EditedEntry(store, name, entry, path);
            Interruption.ThrowIfRequested();

            // Ctrl-C belongs to the editor, and must not keep what was typed there from being saved.
            using var whole = Interruption.Ignore();
            var clock = Stopwatch.StartNew();
            cleanup.IgnoresKeyboard = true;
            var code = RunEditor(command, edited.Path);
            Conclude(
                edited,
                code == 0 && !isEnding ? null : $"The editor '{command[0]}' failed or was stopped (code {code})",
                clock.Elapsed < AtOnce
            );
        }
        catch (FoostoreException error) when (isEnding)
        {
            // The signal ends the process before an error could be reported as usual.
            user.Messages.Fatal(error.Message);
        }
        finally
        {
            finished.SetResult();
        }
    }

    /// <summary>
    /// On a signal this runs beside <see cref="Run"/>, which gets time to store what the editor had written.
    /// </summary>
    private void End(string folder)
    {
        isEnding = true;
        if (editor is { } running)
        {
            ChildProgram.Stop(running);
            finished.Task.Wait(TimeToSave);
        }

        if (!holdsUnsavedText)
        {
            Shredder.Shred(folder);
        }
    }

    private int RunEditor(string[] command, string path)
    {
        user.Output.Flush();
        var privacy = Editor.PrivacyArguments(command);

        // An editor needs the terminal even where our own streams are pipes, and must not eat piped commands.
        using var terminal =
            OperatingSystem.IsWindows() || (user.InputIsTerminal && user.Output.IsTerminal) || !platform.Has("sh")
                ? null
                : Terminal.Open();
        string[] onTerminal = terminal is null ? [] : ["sh", "-c", "exec \"$@\" </dev/tty >/dev/tty", "sh"];
        editor = ChildProgram.Start([.. onTerminal, .. command, .. privacy, path], Advice, start =>
        {
            if (privacy.Length > 0)
            {
                // Vim passes text to its filters through temporary files.
                start.Environment["TMPDIR"] = Path.GetDirectoryName(path);
            }
        });
        editor.WaitForExit();
        return editor.ExitCode;
    }

    private void Conclude(EditedEntry edited, string? editorFault, bool returnedAtOnce)
    {
        holdsUnsavedText = true;
        string? aside = null;
        bool changed,
            wasMerged = false;
        try
        {
            changed = edited.HasChanged();
            aside = changed && (editorFault is not null || !edited.TrySave(out wasMerged)) ? edited.SaveAside() : null;
        }
        catch (Exception error) when (error is FoostoreException or IOException or UnauthorizedAccessException)
        {
            throw new FoostoreException(
                (error as FoostoreException)?.Failure ?? Failure.Failed,
                $"{error.Message}\nYour text was not saved, and is kept unencrypted in '{edited.Path}'. "
                    + "Store it with 'foostore add --force --raw NAME < FILE', then run 'foostore shred'.",
                error
            );
        }

        holdsUnsavedText = false;
        var kept = $"Your text is in the new entry '{aside}': 'mv --force' it over the old one, or 'delete' it.";
        if (editorFault is not null)
        {
            var nextStep = changed ? kept : "Run the command again, or check edit_cmd.";
            throw FoostoreException.Failed($"{editorFault}, so '{name}' {Untouched}. {nextStep}");
        }

        if (aside is not null)
        {
            throw FoostoreException.Refused(
                $"'{name}' was changed in the same place while you edited it, and keeps that change. {kept}"
            );
        }

        if (changed)
        {
            ReportSaved(edited, wasMerged);
            return;
        }

        const string WaitHint =
            " The editor returned at once: " + "if it opens a window, give it an option such as --wait in edit_cmd.";
        user.Messages.Status($"'{name}' {Untouched}.{(returnedAtOnce ? WaitHint : "")}");
    }

    private void ReportSaved(EditedEntry edited, bool wasMerged)
    {
        user.Messages.Status($"Saved '{name}'{(wasMerged ? ", together with a change made meanwhile" : "")}.");
        if (!wasMerged && edited.IsBlank())
        {
            var wayBack = entry is null ? "" : " 'foostore log NAME' lists its earlier versions.";
            user.Messages.Warn($"'{name}' is empty.{wayBack}");
        }
    }
}
