using System.Globalization;
using Foostore.Exchange.Sources;
using Foostore.Files;

namespace Foostore.Exchange.Sia;

/// <summary>One safe's folder, wherever it is now.</summary>
internal sealed record SiaSafe(string Name, string Folder, SiaConfig Config)
{
    public const string UsualIndex = ".sia_index";

    public string IndexFile => Path.Join(Folder, Config.Option(Name, ":index_name") ?? UsualIndex);

    public string SaltFile => Path.Join(Folder, Config.Option(Name, ":salt_name") ?? ".sia_salt");

    public bool Exists => IsFile(IndexFile) && IsFile(SaltFile);

    public long Iterations =>
        long.TryParse(
            Config.Option(Name, ":digest_iterations") ?? "200000",
            NumberStyles.None,
            CultureInfo.InvariantCulture,
            out var count
        )
            ? count
            : throw FoostoreException.Refused(
                $"In {SiaConfig.FileName}, digest_iterations of the safe '{Name}' is not a whole number. Correct it."
            );

    /// <summary>
    /// The safes that a path may mean: a safe or its index, a folder of safes, a home folder,
    /// or the configuration file.
    /// </summary>
    public static List<SiaSafe> At(ImportSource source)
    {
        var path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(source.Path));
        var folder = source.IsFolder ? path : Path.GetDirectoryName(path)!;
        var isConfig = !source.IsFolder && SiaFormat.IsConfig(source);
        var config = isConfig ? SiaConfig.Read(path) : SiaConfig.Find(folder, source.Home);

        // A renamed or copied folder gets its options through --name.
        var itself = new SiaSafe(
            source.Name is { } name && config.SafeNames.Contains(name) ? name : Path.GetFileName(folder),
            folder,
            config
        );
        if (itself.Exists || (!source.IsFolder && !isConfig))
        {
            return itself.Exists ? [itself] : [];
        }

        var configured =
            config.Home != folder
                ? []
                : config.SafeNames.Select(safe => new SiaSafe(
                    safe,
                    config.RecordedFolder(safe) is { } recorded
                        ? config.Relocate(recorded)
                        : Path.Join(folder, SiaConfig.UsualRoot, safe),
                    config
                ));
        var below = new[] { folder, Path.Join(folder, SiaConfig.UsualRoot) }
            .Where(Directory.Exists)
            .SelectMany(Directory.GetDirectories)
            .Select(child => new SiaSafe(Path.GetFileName(child), child, config));
        return
        [
            .. configured
                .Concat(below)
                .Where(safe => safe.Exists)
                .DistinctBy(safe => safe.Name)
                .OrderBy(safe => safe.Name, StringComparer.Ordinal),
        ];
    }

    /// <summary>
    /// The ciphertext of a record: in this folder, or beside the clear file's place. It is only ever read.
    /// </summary>
    public string? FindCiphertext(string recorded)
    {
        var moved =
            Config.RecordedFolder(Name) is { } before && recorded.StartsWith(before + "/", StringComparison.Ordinal)
                ? Path.Join(Folder, recorded.AsSpan(before.Length))
                : null;
        var last = recorded[(recorded.LastIndexOf('/') + 1)..];
        var hashed = last.Length == 43 && !last.Contains('.') ? Path.Join(Folder, last) : null;
        return new[] { moved, hashed, Config.Relocate(recorded), recorded }.OfType<string>().FirstOrDefault(IsFile);
    }

    // A pipe or device in a file's place would hang the reader.
    private static bool IsFile(string path) =>
        !path.Contains('\0') && File.Exists(path) && FileStatus.Of(FileStatus.RealPath(path)).Kind == FileKind.Regular;
}
