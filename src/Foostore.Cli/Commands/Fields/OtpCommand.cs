using Foostore.Passwords.OneTime;
using Foostore.Stores;

namespace Foostore.Cli.Commands.Fields;

internal static class OtpCommand
{
    public static Verb Build(Session session)
    {
        var name = Parameters.Name();
        var field = Parameters.Value("--field", "KEY", "Take the secret from this field or JSON path");
        var clip = Parameters.Flag("--clip", "Copy the code");
        var qr = Parameters.Flag("--qr", "Draw the secret as a QR code, for an authenticator app");
        var at = Parameters.Value("--at", "UNIX_TIME", "The code of that second, counted from 1970");
        var scan = Parameters.Value("--scan", "IMAGE", "First store the secret from this picture of a QR code");
        var force = Parameters.Force("With --scan, replace another secret");
        return new Verb(
            "otp",
            "Give an entry's one-time code",
            "foostore field set web/shop otp\nfoostore otp web/shop --clip\nfoostore otp web/shop --scan code.png"
        )
        {
            name,
            field,
            { 'c', clip },
            qr,
            at,
            scan,
            force,
        }.Runs(parsed =>
        {
            var time = parsed.GetNumber<long>(at);
            if (parsed.GetValue(qr) && (parsed.GetValue(clip) || time is not null))
            {
                throw FoostoreException.Refused("--qr draws the secret and makes no code. Leave out --clip and --at.");
            }

            var key = parsed.GetValue(field);
            var image = parsed.GetValue(scan);
            if (image is not null)
            {
                FlagWords.RefuseAsName(session, parsed, parsed.GetRequiredValue(name));
                OtpScan.Store(session, parsed.GetRequiredValue(name), image, key, parsed.GetValue(force));
            }

            var entry = session.Store.Require(parsed.GetRequiredValue(name));
            session.Store.WarnIfInConflict(entry, session.Messages.Warn);
            var uri = new OtpEntry(entry.Name, session.Store.ReadFields(entry), key).Uri;
            if (image is not null && uri.Key.Counter is not null && !parsed.GetValue(qr) && !parsed.GetValue(clip))
            {
                session.Messages.Status(
                    "Its codes go by a counter, so none was used up. 'foostore otp NAME' gives one."
                );
                return;
            }

            var value = uri.Key.Counter switch
            {
                _ when parsed.GetValue(qr) => uri.ForEnrolment,
                null => ByTime(session, uri.Key, time),
                _ when time is null => FreshCode.ByCounter(session.Store, entry.Name, key),
                _ => throw FoostoreException.Refused(
                    $"The codes of '{entry.Name}' go by a counter, not by the time. Leave out --at."
                ),
            };
            Delivery.Send(session, value, "the code", parsed.GetValue(clip), parsed.GetValue(qr));
        });
    }

    private static string ByTime(Session session, OtpKey key, long? time)
    {
        var seconds = time ?? DateTimeOffset.UtcNow.ToUnixTimeSeconds();
        if (time is null && session.Messages.IsTerminal)
        {
            session.Messages.Status($"Valid for {key.Period - (seconds % key.Period)} s.");
        }

        return key.Code(seconds / key.Period);
    }
}
