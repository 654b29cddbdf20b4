using System.Globalization;
using Foostore.Cli.Desktop;
using Foostore.Cli.Terminals;
using Foostore.Stores;

namespace Foostore.Cli.Commands.Desktop;

internal static class OpenCommand
{
    private const int UsualSeconds = 60;
    private const int MostSeconds = 86_400;

    public static Verb Build(Session session)
    {
        var term = Parameters.Term();
        var seconds = Parameters.Value(
            "--seconds",
            "N",
            $"Shred after this time instead of waiting for Enter (without a terminal: {UsualSeconds})"
        );
        return new Verb(
            "open",
            "Show an entry in the system's viewer, then shred the file",
            "foostore open passport.pdf"
        )
        {
            term,
            seconds,
        }.Runs(parsed =>
        {
            var delay = parsed.GetValue(seconds) is { } typed ? ParseSeconds(typed) : (int?)null;
            Open(session, Selection.One(session, parsed.GetValue(term)), delay);
        });
    }

    private static int ParseSeconds(string typed) =>
        int.TryParse(typed, CultureInfo.InvariantCulture, out var seconds) && seconds is > 0 and <= MostSeconds
            ? seconds
            : throw FoostoreException.Refused($"--seconds needs a whole number from 1 to {MostSeconds}.");

    private static void Open(Session session, Entry entry, int? seconds)
    {
        session.Store.WarnIfInConflict(entry, session.Messages.Warn);
        var platform = Platform.Current;
        var viewer = Viewer.CommandOn(platform);
        session.Output.Line(entry.ListingLine);

        // A folder of its own, so that an earlier export of this name is neither overwritten nor shredded.
        var folder = Path.Combine(ExportFolder.ForWriting(session.Settings), ShredLaterCommand.NewFolderName());
        var file = Path.Combine(folder, FileNames.BaseOf(entry.Name, platform.Kind));
        var isHandedOver = false;
        using var shred = new Cleanup(() => _ = isHandedOver ? 0 : Shredder.Shred(folder));
        new Exporter(session.Store, folder, platform.Kind).Write(entry, file, overwrite: false);
        Viewer.Open(viewer, file);
        session.Output.Flush();
        if (
            seconds is null
            && session.InputIsTerminal
            && session.Prompter.Ask("Press Enter when you are done, to shred the file: ") is not null
        )
        {
            return;
        }

        isHandedOver = ShredLaterCommand.Schedule(folder, seconds ?? UsualSeconds);
        session.Messages.Status(
            isHandedOver
                ? $"Opened {file}. It is shredded in {seconds ?? UsualSeconds} s."
                : throw FoostoreException.Failed(
                    "The later shredding could not be arranged, so the file is shredded now. "
                        + "Use 'export', then 'shred'."
                )
        );
    }
}
