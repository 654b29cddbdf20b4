using Foostore.Age;

namespace Foostore.Cli.Commands.Files;

internal static class AgeErrors
{
    /// <summary>Runs a step, and gives its failure an exit code and a next step.</summary>
    /// <param name="subject">What failed, such as "'a.age' cannot be decrypted".</param>
    /// <param name="ofPlugin">What it amounts to if a plugin fails.</param>
    public static T Guard<T>(string subject, Func<T> step, Failure ofPlugin = Failure.Locked)
    {
        try
        {
            return step();
        }
        catch (AgeException error)
        {
            var cause = $"{subject}: {error.Message}.";
            throw error.Failure switch
            {
                AgeFailure.NoMatch => FoostoreException.Locked(
                    $"{cause} Check the password, or name the right identity file with -i.",
                    error
                ),
                AgeFailure.Plugin => new FoostoreException(ofPlugin, cause, error),
                AgeFailure.BadKey => FoostoreException.Refused($"{cause} Check the keys.", error),
                AgeFailure.Header when error.IsPastLimit => FoostoreException.Refused(
                    $"{cause} Have it encrypted again with ordinary settings.",
                    error
                ),
                AgeFailure.Armor => FoostoreException.Damaged($"{cause} Mend the text, or copy it again.", error),
                _ => FoostoreException.Damaged($"{cause} Get another copy of the file.", error),
            };
        }
    }
}
