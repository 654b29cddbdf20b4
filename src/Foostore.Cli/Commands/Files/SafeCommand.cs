using System.CommandLine;
using Foostore.Safes;

namespace Foostore.Cli.Commands.Files;

internal static class SafeCommand
{
    public static Verb Build(Session session) =>
        new(
            "safe",
            "Move files into the store, and back to where they were",
            "foostore safe close ~/taxes ~/project/.env\nfoostore safe open ~/taxes\nfoostore safe fill"
        )
        {
            SafeInitCommand.Build(session),
            Close(session),
            Open(session),
            Fill(session),
            Empty(session),
            SafeListCommand.Build(session),
            SafePinCommand.Build(session),
            SafeDeleteCommand.Build(session),
        };

    /// <summary>Prints warnings and problems, and gives the gravest failure.</summary>
    public static Failure? Conclude(Session session, SafeReport report)
    {
        report.Warnings.ForEach(session.Messages.Warn);
        report.Problems.ForEach(problem => session.Messages.Fatal(problem.Message));
        return report.Problems.Max(problem => (Failure?)problem.Failure);
    }

    private static Verb Close(Session session)
    {
        var (paths, force) = (Paths(), Parameters.Force("Replace a stored file that this one is not an edit of"));
        return new Verb(
            "close",
            "Move files or folders into the store, and shred the originals",
            "foostore safe close ~/taxes"
        )
        {
            paths,
            force,
        }.Reports(parsed =>
        {
            // A mistyped path must not make a store.
            var named = Named(parsed, paths);
            var folder = new SafeFinder(session).ForPaths(named);
            if (folder is null && named.All(Path.Exists))
            {
                _ = session.StoreForWriting;
            }
            else if (folder is null && !Directory.Exists(session.Settings.DataDir))
            {
                throw FileWalk.Missing(named.First(path => !Path.Exists(path)));
            }

            return Move(session, folder, "closed", (safe, report) =>
                new SafeCloser(safe, report).Close(named, parsed.GetValue(force))
            );
        });
    }

    private static Verb Open(Session session)
    {
        var (paths, force) = (Paths(), Parameters.Force("Replace a file that differs from the stored one"));
        return new Verb("open", "Put closed files back, with their mode and time", "foostore safe open ~/taxes")
        {
            paths,
            force,
        }.Reports(parsed =>
            Move(session, new SafeFinder(session).ForPaths(Named(parsed, paths)), "open", (safe, report) =>
                new SafeOpener(safe, report).Open(Named(parsed, paths), parsed.GetValue(force))
            )
        );
    }

    private static Verb Fill(Session session)
    {
        var place = SafeFinder.Place();
        return new Verb("fill", "Close again every file that is open", "foostore safe fill") { place }.Reports(parsed =>
        {
            var folder = new SafeFinder(session).At(parsed.GetValue(place));
            return Move(session, folder, "closed", (safe, report) =>
            {
                new SafeCloser(safe, report).CloseAll();

                // A renamed file or an editor's backup would otherwise leave with a stick that is thought locked.
                if (
                    folder is not null
                    && report.Problems is []
                    && FileWalk.FirstPlainFile(safe, folder.Root) is { } left
                )
                {
                    report.Warnings.Add(
                        $"Not all is closed: 'fill' takes no new file, such as '{safe.Paths.Record(left)}'. "
                            + "'foostore safe close PATH' does."
                    );
                }
            });
        });
    }

    private static Verb Empty(Session session)
    {
        var place = SafeFinder.Place();
        return new Verb("empty", "Open every closed file", "foostore safe empty") { place }.Reports(parsed =>
            Move(session, new SafeFinder(session).At(parsed.GetValue(place)), "open", (safe, report) =>
                new SafeOpener(safe, report).OpenAll()
            )
        );
    }

    private static Argument<string[]> Paths() =>
        new("PATH") { Description = "A file or folder", Arity = ArgumentArity.OneOrMore };

    private static List<string> Named(ParseResult parsed, Argument<string[]> paths) =>
        [.. parsed.GetRequiredValue(paths).Select(Parameters.LocalPath)];

    private static Failure? Move(Session session, SafeFolder? folder, string state, Action<Safe, SafeReport> move)
    {
        using var opened = new OpenedSafe(session, folder);
        using var turn = opened.BeginWriting();
        var report = new SafeReport();
        move(opened.Safe, report);
        report.Done.ForEach(path => session.Messages.Status($"Now {state}: {path}"));
        report.Untouched.ForEach(path => session.Messages.Status($"Already {state}: {path}"));
        if (report is { Done: [], Untouched: [], Problems: [] })
        {
            session.Messages.Status("There was nothing to do.");
        }

        return Conclude(session, report);
    }
}
