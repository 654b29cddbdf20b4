namespace Foostore.Entries;

/// <summary>
/// The password of a text with no password field: the first line, as pass has it, or a <c>user:password</c> word, as
/// geheim has it. Some texts are both, so the likelier is taken, and carries a doubt if the other is not far-fetched.
/// </summary>
internal sealed class UnlabelledPassword
{
    private readonly string text;
    private readonly TextBlock first;
    private readonly List<LoginWord> words;

    private UnlabelledPassword(string text, TextBlock first)
    {
        (this.text, this.first) = (text, first);
        words = [.. FieldSyntax.Parse(text).SelectMany(block => LoginWord.In(text, block))];
    }

    private bool FirstLineIsSomethingElse =>
        string.IsNullOrWhiteSpace(first.Key ?? first.Value)
        || UsualKeys.Username.Has(first.Key)
        || UsualKeys.Url.Has(first.Key)
        || UsualKeys.Otp.Has(first.Key)
        || UsualKeys.Notes.Has(first.Key)
        || first.Value.Contains("otpauth://", StringComparison.OrdinalIgnoreCase);

    public static FoundPassword? In(string text) =>
        FieldSyntax.Parse(text).FirstOrDefault() is { } first ? new UnlabelledPassword(text, first).Choose() : null;

    private static LoginOdds OddsThatBeat(LineLook look) =>
        look switch
        {
            LineLook.Title => LoginOdds.Unlikely,
            LineLook.Name => LoginOdds.Doubtful,
            LineLook.Words => LoginOdds.Possible,
            _ => LoginOdds.Likely,
        };

    private FoundPassword? Choose()
    {
        if (BestWord() is not { } word)
        {
            return FirstLineIsSomethingElse ? null : FirstLine(rival: null);
        }

        if (IsWholeFirstLine(words[0]) && !UserNames.IsPossible(words[0].User))
        {
            return FirstLine(rival: WordOn(word));
        }

        var opening = words.Where(other => other.Token.Start < first.End && first.Key is null).ToList();
        if (opening.Contains(word))
        {
            return OnFirstLine(word);
        }

        if (opening is [var passedOver, ..])
        {
            return Word(word, rival: word.IsPasswordKey ? null : WordOn(passedOver));
        }

        if (FirstLineIsSomethingElse)
        {
            return Word(word, rival: word.Odds < LoginOdds.Unlikely ? "it may be no password" : LikelierWord(word));
        }

        return AgainstFirstLine(word);
    }

    /// <summary>The first that could well be a login, as in the original programs; else the likeliest.</summary>
    private LoginWord? BestWord()
    {
        // Beside 'password:pw', 'user:kim' is a key and its value too.
        var keyed = words.Find(word => word.IsPasswordKey && word.Odds >= LoginOdds.Possible);
        var plausible = words.Find(word => word.Odds >= LoginOdds.Possible);
        if (keyed is not null && (plausible == keyed || UsualKeys.Username.Has(plausible?.User)))
        {
            return keyed;
        }

        if (words is [var opening, ..] && opening.Token.Start == first.Start && opening.User == "user")
        {
            return opening;
        }

        return plausible ?? words.MaxBy(word => word.Odds);
    }

    private bool IsWholeFirstLine(LoginWord word) =>
        first.Key is null && text[word.Token.Start..word.Token.End] == first.Value.Trim();

    private FoundPassword OnFirstLine(LoginWord word)
    {
        var isWholeLine = IsWholeFirstLine(word);
        var isProse = !isWholeLine && word.Odds < LoginOdds.Possible;
        var looksRandom = LineLooks.IsRandom(first.Value) || LineLooks.Humps(word.User) > 0;
        var mayBeRandom = isWholeLine && looksRandom && !UserNames.IsOrdinary(word.User);
        if (isProse || mayBeRandom || NamesAnotherUser(word))
        {
            return Word(word, rival: "it may be the whole first line");
        }

        // As 'login:kim' with the password below it.
        if (word.Odds <= LoginOdds.Unlikely && PlainLines() is { Count: > 0 } lines)
        {
            return Word(word, rival: "it may be on a later line", lines);
        }

        return Word(word, rival: LikelierWord(word));
    }

    /// <summary>The lines after the first that are no field, and hold no colon.</summary>
    private List<string> PlainLines() =>
        [
            .. FieldSyntax
                .Parse(text)
                .Skip(1)
                .Where(block => block.Key is null && !block.Value.Contains(':'))
                .Select(block => block.Value.Trim())
                .Where(line => line.Length > 0),
        ];

    private FoundPassword AgainstFirstLine(LoginWord word)
    {
        var look = LineLooks.Of(first);
        var odds = NamesAnotherUser(word) ? word.Odds - 1 : word.Odds;
        var firstLineHolds = look == LineLook.Random || (word.IsInOtherField && first.Key is null);
        if (!firstLineHolds && odds >= OddsThatBeat(look))
        {
            // A title of words may be a passphrase; a URL or a heading may not.
            var leastForClear = first.Value.All(c => char.IsLetter(c) || c == ' ')
                ? LoginOdds.Likely
                : LoginOdds.Possible;
            var isClear = look == LineLook.Title && odds >= leastForClear;
            return Word(word, rival: isClear ? LikelierWord(word) : "it may be the first line");
        }

        var leastForDoubt = look <= LineLook.Words ? LoginOdds.Faint : LoginOdds.Doubtful;
        return FirstLine(rival: word.Odds >= leastForDoubt ? WordOn(word) : null);
    }

    /// <summary>An entry that names its user elsewhere was more likely written for pass.</summary>
    private bool NamesAnotherUser(LoginWord word)
    {
        var inFields = FieldSyntax
            .Parse(text)
            .Where(block => UsualKeys.Username.Has(block.Key) && !block.Value.Contains(':'))
            .Select(block => block.Value);
        var inWords = words
            .Where(other => other != word && other.Odds < LoginOdds.Possible && UsualKeys.Username.Has(other.User))
            .Select(other => other.Password);
        var users = inFields.Concat(inWords).ToList();
        return !word.IsPasswordKey && users.Count > 0 && !users.Contains(word.User);
    }

    private string? LikelierWord(LoginWord word) =>
        words.Find(other => other.Odds > word.Odds) is { } likelier ? WordOn(likelier) : null;

    private static string WordOn(LoginWord word) => $"it may be in a user:password word on line {word.Line}";

    private static FoundPassword Word(LoginWord word, string? rival, List<string>? rivalLines = null)
    {
        rival ??= word.User.Contains(':') ? "it may start at an earlier colon" : null;
        return new FoundPassword(word.Password, PasswordSource.ClassicToken, word.IsPasswordKey ? null : word.User)
        {
            Place = (word.Token.Colon + 1)..word.Token.End,
            Doubt = rival is null ? null : $"the end of a user:password word on line {word.Line}, though {rival}",
            RivalLines = rivalLines ?? [],
            MayBeOverwritten = rival is null && (word.Odds >= LoginOdds.Possible || word.User == "user"),
        };
    }

    /// <summary>The first line of a note is read as a password too, but must not be lost as one.</summary>
    private bool FirstLineIsNoNote() =>
        LineLooks.Of(first) switch
        {
            LineLook.Title => false,
            LineLook.Name or LineLook.Words => !first.Value.Trim().Contains(' ') && PlainLines().Count == 0,
            _ => true,
        };

    private FoundPassword FirstLine(string? rival)
    {
        var end =
            first.LineBreak.Length == 0
                ? text.Length
                : text.IndexOf(first.LineBreak, first.Start, StringComparison.Ordinal);
        var source = first.Key is null ? PasswordSource.FirstLine : PasswordSource.FirstLineLikeField;
        rival ??= first.Key is null ? null : "it may be a field of an entry with no password";
        rival ??= LineLooks.OpensPrivateKey(first.Value) ? "it only opens a private key" : null;
        return new FoundPassword(text[first.Start..end], source)
        {
            Place = first.Start..end,
            Doubt = rival is null ? null : $"the first line, though {rival}",
            MayBeOverwritten = rival is null && FirstLineIsNoNote(),
        };
    }
}
