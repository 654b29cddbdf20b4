using Foostore.Sync;

namespace Foostore.Cli.Commands.Syncing;

internal static class ResolveCommand
{
    public static Verb Build(Session session)
    {
        var name = Parameters.Name();
        var keep = Parameters.Choice("--keep", "The version under the name, or the one in its conflict copy", "current", "other");
        keep.Required = true;
        return new Verb("resolve", "Settle a conflict", "foostore resolve web/mail --keep other") { name, keep }.Runs(parsed =>
        {
            var settled = Conflicts.Resolve(session.Store, parsed.GetRequiredValue(name), keepsOther: parsed.GetValue(keep) == "other");
            session.Messages.Status($"Kept the {parsed.GetValue(keep)} version of '{settled}'; the history has both. 'foostore sync' settles it on every device.");
        });
    }
}
