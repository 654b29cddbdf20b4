using Foostore.Cli.Desktop;
using Foostore.Cli.Terminals;
using Foostore.Cli.Unlocking;
using Foostore.Files;
using Foostore.Stores;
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
            }

            var check = Run(session);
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

    private static StoreCheck Run(Session session)
    {
        Progress? progress = null;
        try
        {
            return StoreCheck.Run(session.Store, count =>
                (progress = new Progress(session.Messages, "Checking", count)).Step
            );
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
