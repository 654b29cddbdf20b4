using System.Text;
using Foostore.Entries.Json;
using Foostore.Text;

namespace Foostore.Entries;

/// <summary>
/// Blanks out the secrets of an entry: first by where they stand, then wherever else they are repeated.
/// </summary>
internal sealed class Censorship(string text)
{
    private const string Mark = "CENSORED";

    /// <summary>
    /// A shorter secret is blanked only as a whole word: the gaps it left in other words would spell it.
    /// </summary>
    private const int ShortestSubstring = 4;

    /// <summary>Each search for a repeat reads the whole entry.</summary>
    private const int MostSearches = 64;

    /// <summary>The secrets that git stores beside a password, and a keyring item that is no text.</summary>
    private static readonly string[] TokenKeys = ["credential", "oauth_refresh_token", "password_base64"];

    /// <summary>Where an import puts an SSH key, and what a passkey holds beside its own key.</summary>
    private static readonly string[] ImportedKeys = ["private key", "passkey extension secrets"];

    private readonly bool[] hidden = new bool[text.Length];
    private readonly List<string> secrets = [];

    public static string Apply(byte[] content, FoundPassword? password)
    {
        var censorship = new Censorship(LosslessUtf8.Decode(content));
        censorship.secrets.Add(password?.Value ?? "");
        censorship.HidePrivateKeys();
        if (JsonPart.TryParseMap(content) is { } map)
        {
            censorship.HideJson(map);
        }
        else
        {
            censorship.HideText(password);
        }

        return censorship.Finish();
    }

    /// <summary>A field that is commented out still holds its secret.</summary>
    private static bool IsSecretKey(string? key)
    {
        var bare = key?.TrimStart('@', '#', ';', '/', ' ');

        // An import numbers a repeated key.
        var isPasskey = bare?.StartsWith(UsualKeys.PasskeyKey, StringComparison.OrdinalIgnoreCase) == true;
        return isPasskey
            || UsualKeys.Password.Has(bare)
            || UsualKeys.Otp.Has(bare)
            || TokenKeys.Has(bare)
            || ImportedKeys.Has(bare);
    }

    private static IEnumerable<JsonPart> Scalars(JsonPart part) =>
        part.IsScalar ? [part] : part.Children.SelectMany(Scalars);

    private static IEnumerable<JsonPart> SecretScalars(JsonPart part) =>
        IsSecretKey(part.Key) ? Scalars(part) : part.Children.SelectMany(SecretScalars);

    /// <summary>In PEM's armor, as SSH, TLS and OpenPGP have them. One that lacks its end runs to the entry's.</summary>
    private void HidePrivateKeys()
    {
        const string Begin = "-----BEGIN ";
        for (var at = 0; (at = text.IndexOf(Begin, at, StringComparison.Ordinal)) >= 0; )
        {
            var label = text.AsSpan(at + Begin.Length);
            var labelLength = label.IndexOfAny('-', '\n');
            if (labelLength < 0 || !label[..labelLength].Contains("PRIVATE KEY", StringComparison.Ordinal))
            {
                at += Begin.Length;
                continue;
            }

            var end = text.IndexOf("-----END ", at + Begin.Length, StringComparison.Ordinal);
            end = end < 0 ? text.Length : end;
            Hide(at, text.AsSpan(..end).TrimEnd().Length);
            at = end;
        }
    }

    private void HideJson(JsonPart map)
    {
        var byPlace = SecretScalars(map).ToHashSet();
        secrets.AddRange(byPlace.Select(part => part.Value));
        var sought = secrets.Where(secret => secret.Length >= ShortestSubstring).Take(MostSearches).ToList();
        var (bytes, chars) = (0, 0);
        foreach (var part in Scalars(map))
        {
            chars += Encoding.UTF8.GetCharCount(map.Source.AsSpan(bytes..part.Start));
            bytes = part.Start;
            var (quote, length) = (part.Text is null ? 0 : 1, Encoding.UTF8.GetCharCount(part.Bytes));

            // Escapes keep a repeat from being found in the text as written.
            if (
                byPlace.Contains(part)
                || (
                    part.Bytes.Contains((byte)'\\')
                    && sought.Append("otpauth://").Any(secret => part.Value.Contains(secret, StringComparison.Ordinal))
                )
            )
            {
                Hide(chars + quote, chars + length - quote);
                RememberOtpSecret(part.Value);
            }
            else
            {
                HideInUrls(chars + quote, chars + length - quote);
            }
        }
    }

    private void HideText(FoundPassword? password)
    {
        List<string> candidates = [];
        foreach (var block in FieldSyntax.Parse(text))
        {
            if (IsSecretKey(block.Key))
            {
                HideValue(block.AfterColon, block.End);
                secrets.Add(block.Value);
                continue;
            }

            HideIndentedFields(block);
            foreach (var token in ClassicToken.In(text, block))
            {
                Hide(token.Colon + 1, token.End);
            }

            foreach (var word in LoginWord.In(text, block).Where(word => word.Odds >= LoginOdds.Doubtful))
            {
                var colon = password?.Doubt is null ? word.Token.Colon : text.IndexOf(':', word.Token.Start);
                Hide(colon + 1, word.Token.End);
                candidates.Add(word.Password);
            }
        }

        HideInUrls(0, text.Length);
        HideIniValues();
        if (FieldSyntax.Parse(text).FirstOrDefault() is { Key: null } first && MayBePassword(first, password))
        {
            Hide(first.Start, first.End);

            // Plain words are as likely the site's name, and the gaps in its URL would spell them.
            secrets.Add(LineLooks.Of(first) > LineLook.Words ? first.Value : "");
        }

        if (password?.Doubt is not null)
        {
            secrets.AddRange(candidates);
            HideLines(password.RivalLines);
        }
    }

    private void HideIniValues()
    {
        if (IniDocument.TryParse(text) is not { HasValues: true } ini)
        {
            return;
        }

        foreach (var field in ini.Fields.Where(field => IsSecretKey(field.Key)))
        {
            HideValue(field.ValuePlace.Start.Value, field.ValuePlace.End.Value);
            secrets.Add(field.Value);
        }

        foreach (
            var comment in FieldSyntax
                .Parse(text)
                .Where(block => IniDocument.IsComment(text.AsSpan(block.Start..block.End).TrimStart()))
        )
        {
            var line = text.AsSpan(comment.Start..comment.End);
            if (line.IndexOf('=') is > 0 and var sign && IsSecretKey(line[..sign].Trim().ToString()))
            {
                HideValue(comment.Start + sign + 1, comment.End);
            }
        }
    }

    private void HideLines(IEnumerable<string> lines)
    {
        var unwanted = lines.ToHashSet();
        foreach (var block in FieldSyntax.Parse(text).Where(block => unwanted.Contains(block.Value.Trim())))
        {
            HideValue(block.AfterColon, block.End);
        }
    }

    /// <summary>Above a password field, the first line may be the password that the field replaced.</summary>
    private bool MayBePassword(TextBlock first, FoundPassword? password)
    {
        if (password?.Doubt is not null)
        {
            return true;
        }

        var isClassicWord = password?.Source == PasswordSource.ClassicToken && password.Place.Start.Value < first.End;
        var isUserWord = LoginWord.In(text, first).Any(word => UsualKeys.Username.Has(word.User));
        return !isClassicWord && !isUserWord && LineLooks.Of(first) != LineLook.Title;
    }

    /// <summary>As in YAML, or in JSON with a slip in it.</summary>
    private void HideIndentedFields(TextBlock block)
    {
        var lines = text.AsSpan(block.Start..block.End);
        foreach (var line in lines.Split('\n'))
        {
            var words = lines[line].TrimStart(" \t{");
            if (IsSecretKey(FieldSyntax.ReadKey(words, out var keyLength)))
            {
                var end = block.Start + line.End.Value;
                HideValue(end - words.Length + keyLength, end);
            }
        }
    }

    private void HideInUrls(int from, int to)
    {
        var lineEnd = 0;
        foreach (var (start, end) in ClassicToken.Words(text, from, to).Where(word => word.Start >= lineEnd))
        {
            var word = text.AsSpan(start..end);
            if (word.IndexOf("otpauth://", StringComparison.OrdinalIgnoreCase) is >= 0 and var otp)
            {
                // People paste these with spaces in the label and the secret, so the rest of the line goes too.
                lineEnd = text.AsSpan(start..to).IndexOfAny('\r', '\n') is >= 0 and var length ? start + length : to;
                RememberOtpSecret(text[start..lineEnd]);
                Hide(start + otp, lineEnd);
            }
            else if (
                word.IndexOf("://") is > 0 and var scheme
                && word[scheme..].LastIndexOf('@') is > 3 and var at
                && word.Slice(scheme + 3, at - 3).IndexOfAny(':', '/') is >= 0 and var colon
                && word[scheme + 3 + colon] == ':'
            )
            {
                Hide(start + scheme + 4 + colon, start + scheme + at);
            }
        }
    }

    private void RememberOtpSecret(string uri) =>
        secrets.AddRange(
            uri.Split('?', '&')
                .Where(parameter => parameter.StartsWith("secret=", StringComparison.OrdinalIgnoreCase))
                .Select(parameter => parameter["secret=".Length..].Split('=', '%')[0])
        );

    private void HideValue(int start, int end) => Hide(end - text.AsSpan(start..end).TrimStart(" \t\r\n").Length, end);

    private void Hide(int start, int end) => hidden.AsSpan(start..end).Fill(true);

    private void HideRepeats(string secret)
    {
        for (var at = 0; (at = text.IndexOf(secret, at, StringComparison.Ordinal)) >= 0; at += secret.Length)
        {
            if (secret.Length >= ShortestSubstring || !(IsWordCharacter(at - 1) || IsWordCharacter(at + secret.Length)))
            {
                Hide(at, at + secret.Length);
            }
        }
    }

    private bool IsWordCharacter(int at) => at >= 0 && at < text.Length && char.IsLetterOrDigit(text[at]);

    private string Finish()
    {
        foreach (var secret in secrets.Where(secret => secret.Length > 0).Distinct().Take(MostSearches))
        {
            HideRepeats(secret);
        }

        var shown = new StringBuilder(text.Length);
        for (var at = 0; at < text.Length; at++)
        {
            _ = !hidden[at] ? shown.Append(text[at]) : shown.Append(at > 0 && hidden[at - 1] ? "" : Mark);
        }

        return shown.ToString();
    }
}
