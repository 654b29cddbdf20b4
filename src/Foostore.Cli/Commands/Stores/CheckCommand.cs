using Foostore.Cli.Background;
using Foostore.Cli.Desktop;
using Foostore.Cli.Terminals;
using Foostore.Cli.Unlocking;
using Foostore.Files;
using Foostore.Stores;
using Foostore.Stores.Sharing;
using Foostore.Stores.Vault;

namespace Foostore.Cli.Commands.Stores;

internal static class CheckCommand
{
    public static Verb Build(Session session)
    {
        var json = Parameters.Json();
        var rescue = Parameters.Flag("--rescue", "First take stray entry files, and work that 'reset' kept, back in");
        const string Summary = "Decrypt and verify everything, and say which helper programs are missing";
        return new Verb("check", Summary, "foostore check") { json, rescue }.Reports(parsed =>
        {
            if (parsed.GetValue(rescue))
            {
                TakeBack(session);
                SharedFolders.ForEach(session, _ =>
                {
                    TakeBack(session);
                    return null;
                });
            }

            var check = CheckTree(session);
            new StoreWarnings(session.Settings, session.Messages).OfFileSyncer();
            var missing = MissingHelpers(session).ToList();
            if (parsed.GetValue(json))
            {
                session.Output.Json(writer =>
                {
                    writer.WriteStartObject();
                    writer.WriteNumber("entries", check.Entries);
                    writer.WriteStrings("problems", check.Problems);
                    writer.WriteStrings("strays", check.Strays);
                    writer.WriteStrings("warnings", check.Warnings);
                    writer.WriteStrings("missing_helpers", missing);
                    writer.WriteEndObject();
                });
            }
            else
            {
                Print(session, check, missing);
            }

            return check.Problems.Count > 0 ? Failure.Damaged : null;
        });
    }

    private static void TakeBack(Session session)
    {
        var rescue = new Rescue(session.Access.Vault());
        rescue.Run();
        rescue.Outcomes.ForEach(session.Messages.Status);
        rescue.Warnings.ForEach(session.Messages.Warn);
    }

    private static StoreCheck CheckTree(Session session)
    {
        var whole = Run(session, () => session.Store is StoreTree tree ? tree.Own : session.Store);
        if (whole.Problems.Count > 0 && !session.Access.Folders.Any())
        {
            return whole;
        }

        whole = SharedFolders.Of(session).Aggregate(whole, (sum, part) => sum.With(CheckFolder(session, part)));
        return whole with { Warnings = [.. whole.Warnings, .. FolderNews.Of(session)] };
    }

    private static StoreCheck CheckFolder(Session session, SharedPart part)
    {
        string Named(string message) => FolderWords.Reword(part.Folder, message);

        try
        {
            var check = Run(session, () => part);
            List<string> warnings = [.. check.Warnings];
            if (check.Problems.Count == 0 && part.CountMisnamed() is > 0 and var count)
            {
                warnings.Add(
                    $"A member wrote {Plural.Of(count, "entry")} under a name that is not allowed, and not shown."
                );
            }

            var strays = check.Strays.Select(stray => Path.Combine(part.Root, stray));
            return new StoreCheck(
                check.Entries,
                [.. check.Problems.Select(Named)],
                [.. strays],
                warnings.ConvertAll(Named)
            );
        }
        catch (Exception error) when (SharedPart.IsFault(error))
        {
            return new StoreCheck(0, [Named(error.Message)], [], []);
        }
    }

    private static StoreCheck Run(Session session, Func<IStore> open)
    {
        Progress? progress = null;
        try
        {
            return StoreCheck.Run(open(), count => (progress = new Progress(session.Messages, "Checking", count)).Step);
        }
        catch (FoostoreException error) when (error.Failure == Failure.Damaged)
        {
            return new StoreCheck(0, [error.Message], [], []);
        }
        finally
        {
            progress?.Dispose();
        }
    }

    private static void Print(Session session, StoreCheck check, List<string> missing)
    {
        foreach (var problem in check.Problems)
        {
            session.Messages.Fatal(Ownership.IsDenial(problem) ? $"{problem} {Ownership.Advice}" : problem);
        }

        foreach (var warning in check.Warnings)
        {
            session.Messages.Warn(warning);
        }

        missing.ForEach(helper => session.Messages.Status($"Not installed: {helper}."));
        session.Output.Line(
            $"{Plural.Of(check.Entries, "entry")} checked: "
                + $"{Plural.Of(check.Problems.Count, "problem")}, {Plural.Of(check.Strays.Count, "stray file")}."
        );
    }

    private static IEnumerable<string> MissingHelpers(Session session)
    {
        var platform = Platform.Current;
        (bool IsThere, string What)[] helpers =
        [
            (platform.Has("git"), "git, which every write and sync needs"),
            (platform.Has("fzf"), "fzf; the built-in picker stands in"),
            (
                ClipboardTool.Choose(platform, session.Settings) is { } tool && platform.Has(tool.Copy[0]),
                "a clipboard program for this desktop, such as wl-copy or xclip"
            ),
            (platform.Has("shred"), "shred; foostore overwrites files itself"),
        ];
        return helpers.Where(helper => !helper.IsThere).Select(helper => helper.What);
    }
}
