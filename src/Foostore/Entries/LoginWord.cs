namespace Foostore.Entries;

/// <summary>A word that may be a classic <c>user:password</c>. Not a record, whose text would print it.</summary>
internal sealed class LoginWord(string text, ClassicToken token, LoginOdds odds)
{
    public ClassicToken Token => token;

    public LoginOdds Odds => odds;

    public string User => text[token.Start..token.Colon];

    public string Password => text[(token.Colon + 1)..token.End];

    /// <summary>A password field written without its blank.</summary>
    public bool IsPasswordKey => UsualKeys.Password.Has(User);

    /// <summary>In the value of a field that is not for a login, as <c>login: alice:pw</c> is.</summary>
    public bool IsInOtherField { get; private init; }

    public int Line => text.AsSpan(..token.Start).Count('\n') + 1;

    /// <summary>The words of a line or a field that have any odds at all.</summary>
    public static IEnumerable<LoginWord> In(string text, TextBlock block)
    {
        if (UsualKeys.Notes.Has(block.Key) || !text.AsSpan(block.AfterColon..block.End).Contains(':'))
        {
            yield break;
        }

        var best = BestOddsIn(text, block);
        var isOtherField = best == LoginOdds.Unlikely && !UsualKeys.Username.Has(block.Key) && !block.HasKey("account");
        foreach (var token in ClassicToken.In(text, WithoutOtpUri(text, block)))
        {
            var word = text[token.Start..token.End];
            var odds = WordShapes.OddsOf(word);
            if (odds == LoginOdds.None || (odds == LoginOdds.LastResort && best == LoginOdds.Unlikely))
            {
                continue;
            }

            if (odds == LoginOdds.Possible && best == LoginOdds.Possible && word.Contains('@'))
            {
                // Among other words, kim@host:2222 is an address.
                odds = LoginOdds.Unlikely;
            }

            var firstColon = word.IndexOf(':');
            yield return UsualKeys.Password.Has(word[..firstColon])
                ? new LoginWord(text, token with { Colon = token.Start + firstColon }, best)
                : new LoginWord(text, token, odds < best ? odds : best) { IsInOtherField = isOtherField };
        }
    }

    /// <summary>A word is no likelier than its surroundings allow.</summary>
    private static LoginOdds BestOddsIn(string text, TextBlock block)
    {
        if (block.Key is not null || FieldSyntax.ReadKey(block.Value.AsSpan().TrimStart(), out _) is not null)
        {
            return LoginOdds.Unlikely;
        }

        var others = ClassicToken
            .Words(text, block.Start, block.End)
            .Where(word => !text.AsSpan(word.Start..word.End).Contains("://", StringComparison.Ordinal));
        return others.Skip(1).Any() ? LoginOdds.Possible : LoginOdds.Likely;
    }

    /// <summary>The label of such a URI may have blanks and colons.</summary>
    private static TextBlock WithoutOtpUri(string text, TextBlock block)
    {
        var uri = text.AsSpan(block.AfterColon..block.End).IndexOf("otpauth://", StringComparison.OrdinalIgnoreCase);
        return uri < 0 ? block : block with { End = block.AfterColon + uri };
    }
}
