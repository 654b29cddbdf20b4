using Foostore.Cli.Commands.Entries;
using Foostore.Entries;
using Foostore.Passwords;
using Foostore.Stores;

namespace Foostore.Cli.Commands.Fields;

internal static class GenerateCommand
{
    public static Verb Build(Session session)
    {
        var name = Parameters.Optional("NAME", "The entry whose password field is set; without it, the password is printed");
        var length = Parameters.Value("--length", "N", $"How many characters; {PasswordGenerator.DefaultLength} unless given");
        var words = Parameters.Value("--words", "N", "A passphrase of this many words from the EFF long list");
        var noSymbols = Parameters.Flag("--no-symbols", "Only letters and digits; spaces between words");
        var clip = Parameters.Flag("--clip", "Copy the password");
        var force = Parameters.Force("Replace the entry's password");
        return new Verb("generate", "Make a random password", "foostore generate web/shop --clip\nfoostore generate --words 6")
        {
            name, length, words, noSymbols, clip, force,
        }.Runs(parsed =>
        {
            FlagWords.RefuseAsName(session, parsed, parsed.GetValue(name));
            var withSymbols = !parsed.GetValue(noSymbols);
            var (password, bits) = (parsed.GetNumber<int>(length), parsed.GetNumber<int>(words)) switch
            {
                (var characters, null) => PasswordGenerator.Characters(characters ?? PasswordGenerator.DefaultLength, withSymbols),
                (null, { } count) => PasswordGenerator.Words(count, withSymbols),
                _ => throw FoostoreException.Refused("Give --length or --words, not both."),
            };
            var entry = parsed.GetValue(name);
            if (entry is not null)
            {
                Save(session, entry, password, parsed.GetValue(force));
            }

            session.Messages.Status($"{(entry is null ? "This password has" : $"'{entry}' has a new password, with")} {(int)bits} bits of entropy.");
            if (bits < PasswordStrength.WeakBelowBits)
            {
                session.Messages.Warn("That is weak. Make it longer if you can.");
            }

            if (entry is null || parsed.GetValue(clip))
            {
                Delivery.Send(session, password, "the password", parsed.GetValue(clip));
            }
        });
    }

    private static void Save(Session session, string name, string password, bool force)
    {
        PasswordSource? old = null;
        session.StoreForWriting.UpdateFields(name, fields =>
        {
            var changed = fields.SetPassword(password);
            old = PasswordRule.Locate(fields.Content)?.Source;
            return force || old is null or PasswordSource.FirstLineLikeField
                ? changed
                : throw FoostoreException.Refused($"'{name}' already has a password. Add --force to replace it.");
        });
        if (old is PasswordSource.ClassicToken or PasswordSource.FirstLine)
        {
            session.Messages.Warn($"The old password was not in a field, so it is still in the text of '{name}'. 'foostore edit' can take it out.");
        }
    }
}
