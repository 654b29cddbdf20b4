using Foostore.Cli.Unlocking;

namespace Foostore.Cli.Commands.Files;

internal static class SafePinCommand
{
    public static Verb Build(Session session)
    {
        var place = SafeFinder.Place();
        return new Verb(
            "pin",
            "Change the PIN of a safe of its own; NEW_PIN gives the new one",
            "foostore safe pin ~/notes"
        )
        {
            place,
        }.Runs(parsed =>
        {
            var folder = new SafeFinder(session).Require(parsed.GetValue(place) ?? ".");
            using var key = new SafeKey(session.Settings, folder, session, session.Secrets);
            key.ChangePin(() => SafeKey.ChoosePin(session, session.Secrets.NewPin, "NEW_PIN"));
            session.Messages.Status(
                "Changed the PIN. Earlier copies of the safe still open with the old one, and hold the same key."
            );
        });
    }
}
