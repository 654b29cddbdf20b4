using System.Diagnostics;
using System.Text;
using Foostore.Text;

namespace Foostore.Cli.Desktop;

/// <summary>Runs a clipboard's commands, so that the text arrives unchanged and is kept in no other place.</summary>
internal static class ClipboardProgram
{
    private const string SensitiveFlag = "--sensitive";

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(15);

    public static bool Copy(ClipboardTool tool, string text, string advice = "")
    {
        var platform = Platform.Current;
        var isInstalled = platform.Has(tool.Copy[0]);
        string[] ownSession = tool.StaysBehind && isInstalled && platform.Has("setsid") ? ["setsid"] : [];
        string[] hint = isInstalled && TakesSensitiveFlag(tool) ? [SensitiveFlag] : [];
        string[] command = [.. ownSession, tool.Copy[0], .. hint, .. tool.Copy[1..]];
        var output = ChildProgram.Run(command, tool.Encode(text), Patience, advice: advice, prepare: Prepare(tool));
        return output is not null;
    }

    /// <summary>Clears the clipboard unless it is seen to hold something other than <paramref name="text"/>.</summary>
    public static void Clear(ClipboardTool tool, string text)
    {
        if (HoldsOther(tool, text))
        {
            return;
        }

        _ = tool.Clear is null ? Copy(tool, "") : ChildProgram.Run(tool.Clear, [], Patience) is not null;
    }

    private static bool HoldsOther(ClipboardTool tool, string text)
    {
        if (tool.Read is null || !Platform.Current.Has(tool.Read[0]))
        {
            return false;
        }

        var waited = Stopwatch.StartNew();
        var held = ChildProgram.Run(tool.Read, [], Patience, wantsOutput: true, prepare: Prepare(tool));
        if (waited.Elapsed >= Patience)
        {
            return false;
        }

        // Most readers give nothing, or fail, where the clipboard is empty or holds a picture.
        var seen = Comparable(LosslessUtf8.Decode(held ?? []));
        return seen.Length == 0 ? !tool.MayHideContent : seen != Comparable(text);
    }

    /// <summary>The flag tells clipboard managers not to record the text. Releases before 2.3 refuse it.</summary>
    private static bool TakesSensitiveFlag(ClipboardTool tool)
    {
        if (tool.Name != "wl-copy" || tool.Copy.Contains(SensitiveFlag))
        {
            return false;
        }

        var help = ChildProgram.Run([tool.Copy[0], "--help"], [], Patience, wantsOutput: true);
        return Encoding.UTF8.GetString(help ?? []).Contains(SensitiveFlag, StringComparison.Ordinal);
    }

    private static Action<ProcessStartInfo> Prepare(ClipboardTool tool) =>
        start =>
        {
            foreach (var (name, value) in tool.VariablesOn(Platform.Current))
            {
                start.Environment[name] = value;
            }
        };

    /// <summary>Some readers add a line end.</summary>
    private static string Comparable(string text) => text.ReplaceLineEndings("\n").TrimEnd('\n');
}
