using System.CommandLine;
using System.CommandLine.Parsing;
using Foostore.Stores;

namespace Foostore.Cli.Commands;

/// <summary>
/// The parser hands on an unknown short flag as an argument, since values and names may start with a dash.
/// A command that makes a name asks here first, so that <c>generate -c</c> makes no entry.
/// </summary>
internal static class FlagWords
{
    public static void RefuseAsName(Session session, ParseResult parsed, string? word)
    {
        if (IsTypedLikeFlag(parsed, word) && ExistingStore(session)?.Find(word!) is null)
        {
            var fault = ShortFlags.AreIn((Verb)parsed.CommandResult.Command, word!)
                ? $"'{Flag(word!)}' is an option only beside a NAME. Add one, or write the long option."
                : $"There is no option '{Flag(word!)}'.";
            throw FoostoreException.Refused($"{fault} To make an entry of that name, put '--' before it.");
        }
    }

    public static void RefuseAsFolder(Session session, ParseResult parsed, string? word)
    {
        if (IsTypedLikeFlag(parsed, word) && !HasFolder(session, word + "/"))
        {
            throw FoostoreException.Refused(
                $"There is no option '{Flag(word!)}'. To make a folder of that name, put '/' after it."
            );
        }
    }

    private static bool IsTypedLikeFlag(ParseResult parsed, string? word)
    {
        if (word is not ['-', var first, ..] || !(char.IsAsciiLetter(first) || first == '?'))
        {
            return false;
        }

        var unescaped = parsed.Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash);
        return Flag(word).All(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '?')
            && unescaped.Any(token => token.Value == word);
    }

    /// <summary>Without its value, which may be a secret.</summary>
    private static string Flag(string word) => word.Split('=')[0];

    private static bool HasFolder(Session session, string folder)
    {
        var entries = ExistingStore(session)?.List().Entries ?? [];
        return entries.Any(entry => entry.Name.StartsWith(folder, StringComparison.Ordinal));
    }

    /// <summary>A mistyped flag must not make a store either.</summary>
    private static IStore? ExistingStore(Session session) => session.Access.Exists ? session.Store : null;
}
