namespace Foostore.Git.Running;

/// <summary>
/// Keeps the user's git set-up out of the store. Git reads neither the system's nor the user's configuration, so a
/// setting that a later git invents is left out too. A call to a remote gets <see cref="TransportSettings"/> instead.
/// </summary>
internal static class GitEnvironment
{
    private const string Nothing = "/dev/null";

    /// <summary>
    /// The starts of git's variables that are not about transport. Other names must reach a call to a remote,
    /// since people's credential helpers read their own, such as GIT_TOKEN.
    /// </summary>
    private static readonly string[] RepositoryVariables =
    [
        "GIT_ADVICE",
        "GIT_ALLOC_LIMIT",
        "GIT_ALTERNATE_",
        "GIT_ATTR_",
        "GIT_AUTHOR_",
        "GIT_CEILING_",
        "GIT_COMMIT",
        "GIT_COMMON_DIR",
        "GIT_CURL_VERBOSE",
        "GIT_DEFAULT_",
        "GIT_DIR",
        "GIT_DISCOVERY_",
        "GIT_FLUSH",
        "GIT_GLOB_",
        "GIT_GRAFT_",
        "GIT_ICASE_",
        "GIT_IMPLICIT_",
        "GIT_INDEX_",
        "GIT_LITERAL_",
        "GIT_MMAP_LIMIT",
        "GIT_NAMESPACE",
        "GIT_NO_",
        "GIT_NOGLOB_",
        "GIT_OBJECT_",
        "GIT_OPTIONAL_",
        "GIT_PREFIX",
        "GIT_PROGRESS_",
        "GIT_QUARANTINE_",
        "GIT_REDIRECT_",
        "GIT_REF_",
        "GIT_REFERENCE_",
        "GIT_REFLOG_",
        "GIT_REPLACE_",
        "GIT_SHALLOW_",
        "GIT_TEMPLATE_",
        "GIT_TEST_",
        "GIT_TRACE",
        "GIT_WORK_TREE",
    ];

    /// <summary>What every git gets, whatever else it sees.</summary>
    public static void DropRepositoryVariables(IDictionary<string, string?> environment)
    {
        Drop(environment, name => name == "GIT_CONFIG" || RepositoryVariables.Any(start => Starts(name, start)));
        environment["GIT_COMMITTER_NAME"] = FixedAuthor.Name;
        environment["GIT_COMMITTER_EMAIL"] = FixedAuthor.Email;
        environment["GIT_NO_REPLACE_OBJECTS"] = "1";
        environment["LANGUAGE"] = "C";
    }

    /// <summary>For a git that only reports on the user's settings. Those could have it write traces.</summary>
    public static void KeepUsersSettings(IDictionary<string, string?> environment)
    {
        environment["GIT_TRACE2"] = "0";
        environment["GIT_TRACE2_EVENT"] = "0";
        environment["GIT_TRACE2_PERF"] = "0";
    }

    /// <param name="transport">Null for a git that talks to no remote.</param>
    /// <param name="overrides">What this store needs besides <see cref="StoreSettings.Fixed"/>.</param>
    public static void Isolate(
        IDictionary<string, string?> environment,
        TransportSettings? transport,
        IEnumerable<GitSetting> overrides
    )
    {
        Drop(environment, name => Starts(name, "GIT_CONFIG"));
        environment["GIT_CONFIG_NOSYSTEM"] = "1";
        environment["GIT_CONFIG_GLOBAL"] = transport?.File ?? Nothing;
        environment["GIT_ATTR_NOSYSTEM"] = "1";
        environment["GIT_DEFAULT_HASH"] = "sha1";
        environment["GIT_DEFAULT_REF_FORMAT"] = "files";

        GitSetting[] settings = [.. transport?.FromEnvironment ?? [], .. StoreSettings.Fixed, .. overrides];
        environment["GIT_CONFIG_COUNT"] = $"{settings.Length}";
        for (var index = 0; index < settings.Length; index++)
        {
            environment[$"GIT_CONFIG_KEY_{index}"] = settings[index].Key;
            environment[$"GIT_CONFIG_VALUE_{index}"] = settings[index].Value;
        }
    }

    private static bool Starts(string name, string start) => name.StartsWith(start, StringComparison.Ordinal);

    private static void Drop(IDictionary<string, string?> environment, Func<string, bool> isUnwanted)
    {
        foreach (var name in environment.Keys.Where(isUnwanted).ToList())
        {
            environment.Remove(name);
        }
    }
}
