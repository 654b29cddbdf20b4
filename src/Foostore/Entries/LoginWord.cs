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

        var isField = block.Key is not null || FieldSyntax.ReadKey(block.Value.AsSpan().TrimStart(), out _) is not null;
        var isOtherField = isField && !UsualKeys.Username.Has(block.Key) && !block.HasKey("account");
        var bestInField = isOtherField ? LoginOdds.Unlikely : LoginOdds.Doubtful;
        var starts = StartsOfFirstTwoWords(text, block);
        foreach (var token in ClassicToken.In(text, WithoutOtpUri(text, block)))
        {
            var word = text[token.Start..token.End];
            var odds = WordShapes.OddsOf(word);
            if (odds == LoginOdds.None || (odds == LoginOdds.LastResort && isField))
            {
                continue;
            }

            var opensLine = starts.Count == 0 || starts[0] == token.Start;
            var firstColon = word.IndexOf(':');
            if (UsualKeys.Password.Has(word[..firstColon]))
            {
                var onLine = opensLine ? LoginOdds.Likely : LoginOdds.Possible;
                var keyed = token with { Colon = token.Start + firstColon };
                yield return new LoginWord(text, keyed, isField ? LoginOdds.Unlikely : onLine);
            }
            else if (isField)
            {
                yield return new LoginWord(text, token, Lesser(odds, bestInField)) { IsInOtherField = isOtherField };
            }
            else
            {
                var best = starts.Count > 1 ? BestAmongWords(word, odds, opensLine) : LoginOdds.Likely;
                yield return new LoginWord(text, token, Lesser(odds, best));
            }
        }
    }

    private static LoginOdds Lesser(LoginOdds one, LoginOdds other) => one < other ? one : other;

    /// <summary>Among other words, it takes more to be a login.</summary>
    private static LoginOdds BestAmongWords(string word, LoginOdds alone, bool opensLine)
    {
        var colon = word.IndexOf(':');
        var isProse = WordShapes.IsShortWord(word[(colon + 1)..]) && !UserNames.IsUsualAccount(word[..colon]);
        if (isProse || (!opensLine && alone < LoginOdds.Possible && WordShapes.IsPath(word[(colon + 1)..])))
        {
            return LoginOdds.Faint;
        }

        if (opensLine)
        {
            return LoginOdds.Likely;
        }

        // As in 'ssh kim@host:2222'.
        return alone == LoginOdds.Possible && word.Contains('@') ? LoginOdds.Unlikely : LoginOdds.Possible;
    }

    /// <summary>URLs do not count, since a login often stands beside one.</summary>
    private static List<int> StartsOfFirstTwoWords(string text, TextBlock block) =>
        [
            .. ClassicToken
                .Words(text, block.Start, block.End)
                .Where(word => !text.AsSpan(word.Start..word.End).Contains("://", StringComparison.Ordinal))
                .Select(word => word.Start)
                .Take(2),
        ];

    /// <summary>The label of such a URI may have blanks and colons.</summary>
    private static TextBlock WithoutOtpUri(string text, TextBlock block)
    {
        var uri = text.AsSpan(block.AfterColon..block.End).IndexOf("otpauth://", StringComparison.OrdinalIgnoreCase);
        return uri < 0 ? block : block with { End = block.AfterColon + uri };
    }
}
