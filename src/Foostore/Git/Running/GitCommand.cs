namespace Foostore.Git.Running;

/// <summary>A command line for git, and what follows from the command that it names.</summary>
internal sealed record GitCommand(string[] Arguments)
{
    /// <summary>The first word after any <c>-c SETTING</c> and other options of git itself.</summary>
    public string Name =>
        Arguments.Where((word, at) => word[0] != '-' && (at == 0 || Arguments[at - 1] != "-c")).First();

    public GitReach Reach =>
        Name switch
        {
            "fetch" or "push" or "ls-remote" => GitReach.Transport,
            "config" when ReadsSettings && !Arguments.Contains("--local") => GitReach.UsersSettings,
            _ => GitReach.StoreOnly,
        };

    public bool TakesLocks =>
        Name switch
        {
            "config" => !ReadsSettings,
            "status" => !Arguments.Contains("--no-optional-locks"),
            "symbolic-ref" => Arguments[^1] != "HEAD",
            "for-each-ref" or "fsck" or "help" or "ls-files" or "merge-base" or "rev-list" or "rev-parse" => false,
            _ => true,
        };

    private bool ReadsSettings => Arguments.Any(word => word is "--get" or "--get-all" or "--get-regexp" or "--list");
}
