using Foostore.Files;

namespace Foostore.Git.Running;

/// <summary>What overrides git's defaults and the store's own <c>.git/config</c>, which git always reads.</summary>
internal static class StoreSettings
{
    private static readonly string[] TellingWords = ["hook", "filter", "mirror", "include", "worktreeconfig"];

    public static GitSetting[] Fixed { get; } =
    [
        // Nothing of the user's runs.
        new("core.hooksPath", "/dev/null"),
        new("core.fsmonitor", "false"),
        new("core.alternateRefsCommand", "true"),
        new("gc.auto", "0"),
        new("maintenance.auto", "false"),
        // Files are taken as they are, and history as the commits give it.
        new("core.attributesFile", "/dev/null"),
        new("core.excludesFile", "/dev/null"),
        new("core.autocrlf", "false"),
        new("core.safecrlf", "false"),
        new("core.ignoreStat", "false"),
        new("core.longpaths", "true"),
        new("core.commitGraph", "false"),
        // What git writes is durable, quick for ciphertext, and can be read in process.
        new("core.fsync", "committed,reference,pack-metadata"),
        new("core.compression", "0"),
        new("core.bigFileThreshold", "8m"),
        new("core.preferSymlinkRefs", "false"),
        new("index.skipHash", "false"),
        new("pack.packSizeLimit", "0"),
        new("pack.indexVersion", "2"),
        new("repack.writeBitmaps", "false"),
    ];

    /// <summary>Spares the usual store a start of git to list its settings.</summary>
    public static bool MayNeedOverrides(GitFolders folders)
    {
        var text = SmallFiles.TryReadText(Path.Combine(folders.Common, "config")) ?? "";
        return TellingWords.Any(word => text.Contains(word, StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>Switches off what can be switched off only by the name that the user gave it.</summary>
    public static IEnumerable<GitSetting> Overrides(IEnumerable<GitSetting> settings) =>
        settings.Select(Override).OfType<GitSetting>().Distinct();

    private static GitSetting? Override(GitSetting setting) =>
        (setting.Section, setting.Name) switch
        {
            ("hook", "event") => new GitSetting(setting.Key, ""),
            ("filter", "clean" or "smudge" or "process") => new GitSetting(setting.Key, ""),
            ("filter", "required") or ("remote", "mirror") => new GitSetting(setting.Key, "false"),
            _ => null,
        };
}
