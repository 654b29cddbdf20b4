using Foostore.Age;

namespace Foostore.Safes;

/// <summary>What became of each file. One that fails does not hold up the others.</summary>
internal sealed class SafeReport
{
    public List<string> Done { get; } = [];

    /// <summary>Those that were already as asked.</summary>
    public List<string> Untouched { get; } = [];

    public List<string> Warnings { get; } = [];

    public List<FoostoreException> Problems { get; } = [];

    /// <summary>Runs one file's step and keeps its failure.</summary>
    public void Attempt(string shownPath, Action step)
    {
        try
        {
            step();
        }
        catch (FoostoreException error)
        {
            Problems.Add(error);
        }
        catch (AgeException error)
        {
            Problems.Add(
                FoostoreException.Damaged(
                    $"The closed form of '{shownPath}' is damaged: {error.Message}. "
                        + "Get another copy of it, or move it away; 'foostore safe ls --json' names it.",
                    error
                )
            );
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            Problems.Add(
                FoostoreException.Failed(
                    $"'{shownPath}': {error.Message.TrimEnd('.')}. "
                        + "Check its folder, its permissions and the free space.",
                    error
                )
            );
        }
    }
}
