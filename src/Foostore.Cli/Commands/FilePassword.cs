using System.CommandLine;
using Foostore.Cli.Terminals;
using Foostore.Text;

namespace Foostore.Cli.Commands;

/// <summary>
/// The password of a file outside the store: from <c>--pass-file</c>, else FOOSTORE_FILE_PASSWORD, else a prompt.
/// </summary>
internal static class FilePassword
{
    private const int PassFileLimit = 64 * 1024;

    public static Option<string?> Option() =>
        Parameters.Value("--pass-file", "FILE", "Take the file's password from the first line of FILE");

    /// <summary>The password of something that exists, asked once. It may be empty.</summary>
    /// <param name="what">Completes "Password for ...".</param>
    public static string Existing(Session session, string? passFile, string what) =>
        Given(session, passFile)
        ?? session.Prompter.AskHidden($"Password for {SafeText.Escape(what)}: ")
        ?? throw Missing(what);

    /// <summary>A password to encrypt under, asked twice. An empty one is refused.</summary>
    public static string New(Session session, string? passFile, string what)
    {
        var password = Given(session, passFile)
            ?? session.Prompter.AskHiddenTwice($"New password for {SafeText.Escape(what)}")
            ?? throw Missing(what);
        return password.Length > 0
            ? password
            : throw FoostoreException.Refused($"An empty password would not protect {what}. Give one.");
    }

    /// <summary>
    /// The password that was given unasked, if any. Spaces are part of it; line ends and empty lines are not.
    /// </summary>
    public static string? Given(Session session, string? passFile)
    {
        if (passFile is null)
        {
            return session.Secrets.FilePassword;
        }

        var password = SavedText
            .ReadFile(Parameters.LocalPath(passFile), PassFileLimit)
            .Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
            .FirstOrDefault("");
        if (password.Length == 0 || password != password.Trim())
        {
            var oddity = password.Length == 0 ? "is empty" : "starts or ends with a space, which counts as part of it";
            session.Messages.Warn($"The password in '{passFile}' {oddity}.");
        }

        return password;
    }

    private static FoostoreException Missing(string what) =>
        FoostoreException.Locked(
            $"A password is needed for {what}, and none was typed. Give --pass-file FILE or set FOOSTORE_FILE_PASSWORD."
        );
}
