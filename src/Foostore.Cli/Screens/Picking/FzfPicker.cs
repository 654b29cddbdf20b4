using System.Globalization;
using System.Text;
using Foostore.Cli.Desktop;
using Foostore.Cli.Terminals;
using Foostore.Stores;

namespace Foostore.Cli.Screens.Picking;

/// <summary>Picks with fzf. A row carries its number, so the answer never depends on a name.</summary>
internal static class FzfPicker
{
    private const string OptionsVariable = "FOOSTORE_FZF_OPTS";
    private const int NoMatch = 1;
    private const int Cancelled = 130;

    public static Pick? Show(IReadOnlyList<Entry> entries, Func<Entry, string> rowOf)
    {
        using var fzf = ChildProgram.Start(
            ["fzf", .. Arguments(Platform.Current, PickerTheme.Current)],
            "Install it again, or remove it.",
            start =>
            {
                start.RedirectStandardInput = start.RedirectStandardOutput = true;
                start.StandardOutputEncoding = Encoding.UTF8;
            }
        );
        using var stop = new Cleanup(() => ChildProgram.Stop(fzf));
        var rows = string.Concat(
            entries.Select((entry, number) => $"{number}\t{SafeText.Escape(rowOf(entry))}\t{Picker.Details(entry)}\n")
        );
        _ = Task.Run(() => ChildProgram.Feed(fzf, Encoding.UTF8.GetBytes(rows)));
        var answer = fzf.StandardOutput.ReadToEnd();
        fzf.WaitForExit();
        return fzf.ExitCode switch
        {
            0 => Read(answer, entries),
            NoMatch or Cancelled => null,
            var code => throw FoostoreException.Failed(
                $"fzf ended with code {code}. Check {OptionsVariable} and FZF_DEFAULT_OPTS."
            ),
        };
    }

    public static string[] Arguments(Platform platform, PickerTheme? theme) =>
        [
            // These undo what FZF_DEFAULT_OPTS may ask for:
            // a history file would keep names, and the rest changes the answer's form.
            "--no-history",
            "--no-multi",
            "--no-print-query",
            "--no-print0",
            "--no-read0",
            "--no-expect",
            "--nth=..",
            "--delimiter=\t",
            "--with-nth=2",
            "--layout=reverse",
            "--prompt=pick> ",
            $"--expect={string.Join(',', PickAction.All.SelectMany(action => action.FzfKeys))}",
            $"--header={PickAction.Legend}",
            // The name is left out of the preview, since it would be an argument of a process.
            "--preview=echo {3}",
            "--preview-window=down:1",
            $"--color={theme?.FzfColours ?? "bw"}",
            .. platform.Variable(OptionsVariable) is { } extra && extra.Trim().Length > 0
                ? platform.SplitCommand(extra, OptionsVariable)
                : [],
        ];

    private static Pick Read(string answer, IReadOnlyList<Entry> entries) =>
        answer.ReplaceLineEndings("\n").TrimEnd('\n').Split('\n') is [.. var before, var row]
        && int.TryParse(row.Split('\t')[0], NumberStyles.None, CultureInfo.InvariantCulture, out var number)
        && number < entries.Count
            ? new Pick(
                entries[number],
                PickAction.All.FirstOrDefault(action => action.FzfKeys.Contains(before.LastOrDefault()))
            )
            : throw FoostoreException.Failed(
                $"fzf did not answer with one of its rows. Check {OptionsVariable} and FZF_DEFAULT_OPTS."
            );
}
