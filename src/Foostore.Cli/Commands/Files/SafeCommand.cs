using System.CommandLine;
using Foostore.Cli.Configuration;
using Foostore.Cli.Desktop;
using Foostore.Files;
using Foostore.Safes;
using Foostore.Stores;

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
            Close(session),
            Open(session),
            Fill(session),
            Empty(session),
            SafeListCommand.Build(session),
            SafeDeleteCommand.Build(session),
        };

    public static Safe SafeOf(IStore store)
    {
        var settings = SettingsLoader.Load(storeName: null, warn: _ => { });
        string[] own =
        [
            store.Root,
            settings.DataDir,
            settings.KeyFile,
            settings.IdentityFile,
            settings.ConfigFile,
            Path.Combine(settings.Home, ".config", "foostore"),
            SettingsLoader.NamedStoreFolder(""),
        ];
        var ledger = new SafeLedger(store.Root);
        return new Safe(store, new SafePaths(settings.Home, own), ledger, path => Shredder.Shred(path));
    }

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
            var store =
                named.All(Path.Exists) ? session.StoreForWriting
                : Directory.Exists(session.Settings.DataDir) ? session.Store
                : throw FileWalk.Missing(named.First(path => !Path.Exists(path)));
            return Move(session, store, "closed", (safe, report) =>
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
            Move(session, session.Store, "open", (safe, report) =>
                new SafeOpener(safe, report).Open(Named(parsed, paths), parsed.GetValue(force))
            )
        );
    }

    private static Verb Fill(Session session) =>
        new Verb("fill", "Close again every file that is open", "foostore safe fill").Reports(_ =>
            Move(session, session.Store, "closed", (safe, report) => new SafeCloser(safe, report).CloseAll())
        );

    private static Verb Empty(Session session) =>
        new Verb("empty", "Open every closed file", "foostore safe empty").Reports(_ =>
            Move(session, session.Store, "open", (safe, report) => new SafeOpener(safe, report).OpenAll())
        );

    private static Argument<string[]> Paths() =>
        new("PATH") { Description = "A file or folder", Arity = ArgumentArity.OneOrMore };

    private static List<string> Named(ParseResult parsed, Argument<string[]> paths) =>
        [.. parsed.GetRequiredValue(paths).Select(Parameters.LocalPath)];

    private static Failure? Move(Session session, IStore store, string state, Action<Safe, SafeReport> move)
    {
        // Opening writes too: it notes in the store's folder what was opened.
        Ownership.Require(store.Root);
        var report = new SafeReport();
        move(SafeOf(store), report);
        report.Done.ForEach(path => session.Messages.Status($"Now {state}: {path}"));
        report.Untouched.ForEach(path => session.Messages.Status($"Already {state}: {path}"));
        if (report is { Done: [], Untouched: [], Problems: [] })
        {
            session.Messages.Status("There was nothing to do.");
        }

        return Conclude(session, report);
    }
}
