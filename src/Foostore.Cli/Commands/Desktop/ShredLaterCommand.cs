using System.CommandLine;
using System.Globalization;
using Foostore.Cli.Desktop;
using Foostore.Cli.Terminals;
using Foostore.Text;

namespace Foostore.Cli.Commands.Desktop;

/// <summary>The process that stays behind after <c>open</c>, to shred the viewer's file.</summary>
internal static class ShredLaterCommand
{
    public const string Name = "shred-later";

    private const string FolderPrefix = "foostore-open-";
    private const int LongestPath = 32 * 1024;

    public static string NewFolderName() => $"{FolderPrefix}{Random.Shared.NextInt64():x16}";

    public static bool Schedule(string folder, int seconds) =>
        DetachedProcess.Start([Name, seconds.ToString(CultureInfo.InvariantCulture)], LosslessUtf8.Encode(folder));

    public static Verb Build(Session session)
    {
        var seconds = new Argument<int>("SECONDS");
        return new Verb(Name, "Shred the folder that standard input names", "foostore open passport.pdf")
        {
            seconds,
        }.Runs(parsed =>
        {
            var folder = LosslessUtf8.Decode(session.Input.ReadAllUpTo(LongestPath) ?? []);
            if (!Path.GetFileName(folder).StartsWith(FolderPrefix, StringComparison.Ordinal))
            {
                throw FoostoreException.Refused(
                    "This is only for the folders that 'open' makes. Use 'foostore shred'."
                );
            }

            using var shred = new Cleanup(() => Shredder.Shred(folder));
            DetachedProcess.Detach(session);
            DetachedProcess.Linger(parsed.GetValue(seconds), () => Directory.Exists(folder));
        });
    }
}
