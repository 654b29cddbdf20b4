using Foostore.Cli.Terminals;
using Foostore.Entries;

namespace Foostore.Cli.Commands;

/// <summary>One warning for a command that reads the passwords of a whole store.</summary>
internal static class UnclearPasswords
{
    public static void Warn(Session session, IReadOnlyList<string> names)
    {
        if (names.Count > 0)
        {
            session.Messages.Warn(
                $"The password of {Plural.Of(names.Count, "entry")} can be read in two ways; "
                    + $"'foostore show NAME --password' says which was taken. {PasswordRule.HowToSettle}"
                    + string.Concat(names.Select(name => $"\n  {SafeText.Escape(name)}"))
            );
        }
    }
}
