using Foostore.Entries;
using Foostore.Passwords;
using Foostore.Stores;
using Foostore.Text;

namespace Foostore.Cli.Commands.Fields;

internal static class GenerateCommand
{
    /// <summary>A shorter password is found in other text by chance.</summary>
    private const int ShortestRepeat = 6;

    public static Verb Build(Session session)
    {
        var name = Parameters.Optional("NAME", "The entry whose password is set; without it, the password is printed");
        var length = Parameters.Value(
            "--length",
            "N",
            $"How many characters; {PasswordGenerator.DefaultLength} unless given"
        );
        var words = Parameters.Value("--words", "N", "A passphrase of this many words from the EFF long list");
        var noSymbols = Parameters.Flag("--no-symbols", "Only letters and digits; spaces between words");
        var clip = Parameters.Flag("--clip", "Copy the password");
        var force = Parameters.Force("Replace the entry's password");
        return new Verb(
            "generate",
            "Make a random password",
            "foostore generate web/shop --clip\nfoostore generate --words 6"
        )
        {
            name,
            length,
            words,
            noSymbols,
            clip,
            force,
        }.Runs(parsed =>
        {
            FlagWords.RefuseAsName(session, parsed, parsed.GetValue(name));
            var withSymbols = !parsed.GetValue(noSymbols);
            var (characters, count) = (parsed.GetNumber<int>(length), parsed.GetNumber<int>(words));
            (string Password, double Bits) Draw(bool withColon) =>
                (characters, count) switch
                {
                    (_, null) => PasswordGenerator.Characters(
                        characters ?? PasswordGenerator.DefaultLength,
                        withSymbols,
                        withColon
                    ),
                    (null, { } wordCount) => PasswordGenerator.Words(wordCount, withSymbols),
                    _ => throw FoostoreException.Refused("Give --length or --words, not both."),
                };
            var (password, bits) = Draw(withColon: true);
            var entry = parsed.GetValue(name);
            if (entry is not null)
            {
                Save(session, entry, parsed.GetValue(force), isInField =>
                {
                    // Outside a field, a colon would split the password.
                    (password, bits) = Draw(withColon: isInField);
                    return password;
                });
            }

            var subject = entry is null ? "This password has" : $"'{entry}' has a new password, with";
            session.Messages.Status($"{subject} {(int)bits} bits of entropy.");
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

    private static void Save(Session session, string name, bool force, Func<bool, string> draw)
    {
        FoundPassword? old = null;
        byte[] changed = [];
        session.StoreForWriting.UpdateFields(name, fields =>
        {
            old = PasswordRule.Locate(fields.Content);
            var isInField = old is not { MayBeOverwritten: true };
            changed = fields.ReplacePassword(draw(isInField));
            return force || old?.Source is null or PasswordSource.FirstLineLikeField
                ? changed
                : throw FoostoreException.Refused($"'{name}' already has a password. Add --force to replace it.");
        });
        if (old is not null && force)
        {
            WarnOfRemains(session, name, old, changed);
        }
    }

    private static void WarnOfRemains(Session session, string name, FoundPassword old, byte[] changed)
    {
        if (old.Source == PasswordSource.FirstLineLikeField)
        {
            session.Messages.Warn(
                $"The first line of '{name}' reads as a field, so it stays. "
                    + "If it was the old password, take it out with 'foostore edit'."
            );
        }
        else if (old.Source != PasswordSource.Field && !old.MayBeOverwritten)
        {
            session.Messages.Warn(
                $"It is not sure what the old password of '{name}' was, so the old text stays, "
                    + "and the new password is in a field. Take the old one out with 'foostore edit'."
            );
        }
        else if (old.Value.Length >= ShortestRepeat && changed.AsSpan().IndexOf(LosslessUtf8.Encode(old.Value)) >= 0)
        {
            session.Messages.Warn($"The old password is repeated in '{name}'. 'foostore edit' can take it out.");
        }
    }
}
