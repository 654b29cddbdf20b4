using Foostore.Cli.Terminals;
using Foostore.Exchange;
using Foostore.Files;

namespace Foostore.Cli.Commands.Exchange;

/// <summary>Where an export goes, and the frame around writing it.</summary>
internal static class ExportTarget
{
    /// <summary>The path with links followed, so that a link into a synchronised folder stays one.</summary>
    public static string Resolve(Session session, string typed, FileKind wanted)
    {
        var path = FileStatus.RealPath(Parameters.LocalPath(typed));

        // A link such as /dev/stdout ends at a pipe, which has no path of its own.
        var kind = path.StartsWith("/proc/", StringComparison.Ordinal) ? FileKind.Special : FileStatus.Of(path).Kind;
        if (kind != FileKind.Missing && kind != wanted)
        {
            throw FoostoreException.Refused(
                $"'{typed}' is not a {(wanted == FileKind.Folder ? "folder" : "regular file")}. Give another path."
            );
        }

        return (path + Path.DirectorySeparatorChar).StartsWith(
            FileStatus.RealPath(session.Settings.DataDir) + Path.DirectorySeparatorChar,
            StringComparison.Ordinal
        )
            ? throw FoostoreException.Refused(
                $"'{typed}' is inside the store, from where it could be committed and pushed. Give a path outside it."
            )
            : path;
    }

    /// <param name="write">Does the work, and gives the summary.</param>
    public static Failure? Export(Session session, Func<StoreExport, string> write)
    {
        var export = new StoreExport(session.Store);
        string summary;
        using (var progress = new Progress(session.Messages, "Exporting", export.Entries.Count))
        {
            export.Advance = progress.Step;
            summary = write(export);
        }

        session.Messages.Status(summary);
        foreach (var names in export.Remarks)
        {
            session.Messages.Warn($"Written, but {names.Key} ({names.Count():N0}):{ExchangeReport.Named(names)}");
        }

        UnclearPasswords.Warn(session, export.Unclear);
        return ExchangeReport.LeftOut(session, export.Omissions);
    }
}
