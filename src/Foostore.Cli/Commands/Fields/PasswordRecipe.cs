using System.CommandLine;
using Foostore.Passwords;

namespace Foostore.Cli.Commands.Fields;

/// <summary>The part of <c>generate</c>'s command line that says what a password is made of.</summary>
internal sealed class PasswordRecipe
{
    private readonly Argument<string?> plainLength = Parameters.Optional("LENGTH", "As --length");
    private readonly Option<string?> length = Parameters.Value(
        "--length",
        "N",
        $"How many characters; {PasswordGenerator.DefaultLength} unless given"
    );
    private readonly Option<string?> words = Parameters.Value(
        "--words",
        "N",
        "A passphrase of this many words from the EFF long list"
    );
    private readonly Option<string?> symbols = Parameters.Value("--symbols", "SET", "Use only these symbols");
    private readonly Option<bool> noSymbols = Parameters.Flag(
        "--no-symbols",
        "Only letters and digits; spaces between words"
    );

    public void AddTo(Verb verb)
    {
        verb.Add(plainLength);
        verb.Add(length);
        verb.Add(words);
        verb.Add(symbols);
        verb.Add('n', noSymbols);
    }

    public (string Password, double Bits) Draw(ParseResult parsed, bool withColon)
    {
        var characters = Length(parsed);
        if (parsed.GetNumber<int>(words) is { } count)
        {
            return characters is null && parsed.GetValue(symbols) is null
                ? PasswordGenerator.Words(count, !parsed.GetValue(noSymbols))
                : throw FoostoreException.Refused("Give --words, or a length and --symbols, not both.");
        }

        return PasswordGenerator.Characters(characters ?? PasswordGenerator.DefaultLength, Symbols(parsed), withColon);
    }

    private int? Length(ParseResult parsed) =>
        (parsed.GetValue(plainLength), parsed.GetNumber<int>(length)) switch
        {
            (null, var given) => given,
            ({ } typed, null) => NumberOption.Read<int>(typed, "LENGTH, the word after NAME,"),
            _ => throw FoostoreException.Refused("Give LENGTH or --length, not both."),
        };

    private string Symbols(ParseResult parsed) =>
        (parsed.GetValue(symbols), parsed.GetValue(noSymbols)) switch
        {
            (null, false) => PasswordGenerator.UsualSymbols,
            (null, true) => "",
            ({ } typed, false) => PasswordGenerator.SymbolsIn(typed),
            _ => throw FoostoreException.Refused("Give --symbols or --no-symbols, not both."),
        };
}
