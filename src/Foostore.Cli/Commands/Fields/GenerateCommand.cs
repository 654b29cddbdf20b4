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
        var recipe = new PasswordRecipe();
        var clip = Parameters.Flag("--clip", "Copy the password");
        var qrcode = Parameters.Flag("--qrcode", "Draw the password as a QR code");
        var force = Parameters.Force("Replace the entry's password");
        var inPlace = Parameters.Flag("--in-place", "Replace the password of an existing entry, a first line too");
        const string Example = "foostore generate web/shop --clip\nfoostore generate --words 6";
        var verb = new Verb("generate", "Make a random password", Example) { name };
        recipe.AddTo(verb);
        verb.Add('c', clip);
        verb.Add('q', qrcode);
        verb.Add(force);
        verb.Add('i', inPlace);
        verb.WordsBeforeFlags = 1;
        return verb.Runs(parsed =>
        {
            var entry = parsed.GetValue(name);
            FlagWords.RefuseAsName(session, parsed, entry);
            var (password, bits) = recipe.Draw(parsed, withColon: true);
            if (parsed.GetValue(inPlace))
            {
                session.Store.Require(entry ?? throw FoostoreException.Refused("--in-place needs a NAME."));
            }

            if (entry is not null)
            {
                Save(session, entry, parsed.GetValue(force), parsed.GetValue(inPlace), isInField =>
                {
                    // Outside a field, a colon would split the password.
                    (password, bits) = recipe.Draw(parsed, withColon: isInField);
                    return password;
                });
            }

            var subject = entry is null ? "This password has" : $"'{entry}' has a new password, with";
            session.Messages.Status($"{subject} {(int)bits} bits of entropy.");
            if (bits < PasswordStrength.WeakBelowBits)
            {
                session.Messages.Warn("That is weak. Make it longer if you can.");
            }

            if (entry is null || parsed.GetValue(clip) || parsed.GetValue(qrcode))
            {
                Delivery.Send(session, password, "the password", parsed.GetValue(clip), parsed.GetValue(qrcode));
            }
        });
    }

    /// <param name="inPlace">Whoever says so, as to pass, has settled that a first line is the password.</param>
    private static void Save(Session session, string name, bool force, bool inPlace, Func<bool, string> draw)
    {
        FoundPassword? old = null;
        byte[] changed = [];
        var replaces = force || inPlace;
        session.StoreForWriting.UpdateFields(name, fields =>
        {
            old = PasswordRule.Locate(fields.Content);
            if (inPlace && old?.Source == PasswordSource.FirstLine)
            {
                old = new FoundPassword(old.Value, old.Source) { Place = old.Place, MayBeOverwritten = true };
            }

            var isInField = old is not { MayBeOverwritten: true };
            changed = fields.ReplacePassword(old, draw(isInField));
            return replaces || old?.Source is null or PasswordSource.FirstLineLikeField
                ? changed
                : throw FoostoreException.Refused($"'{name}' already has a password. Add --force to replace it.");
        });
        if (old is not null && replaces)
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
