using System.Reflection;
using System.Text.RegularExpressions;

namespace Foostore.Cli.Tests;

/// <summary>A top-level type under src, with the folder that its namespace names and the types that it uses.</summary>
internal sealed record SourceType(Type Type, string Folder, IReadOnlySet<Type> Uses)
{
    private static readonly string Root = Path.Combine(Workspace.Root, "src");

    /// <summary>The text of each source file, by its path below src.</summary>
    public static IReadOnlyDictionary<string, string> Files { get; } =
        Directory
            .GetFiles(Root, "*.cs", SearchOption.AllDirectories)
            .ToDictionary(path => Path.GetRelativePath(Root, path), File.ReadAllText);

    /// <summary>By the project's folder.</summary>
    public static IReadOnlyDictionary<string, Assembly> Assemblies { get; } =
        Directory
            .GetFiles(Root, "*.csproj", SearchOption.AllDirectories)
            .ToDictionary(path => Path.GetFileNameWithoutExtension(path), Load);

    public static IReadOnlyList<SourceType> All { get; } = ReadAll();

    public bool IsWithin(string folder) => $"{Folder}/".StartsWith($"{folder}/", StringComparison.Ordinal);

    private static Assembly Load(string projectFile)
    {
        var named = Regex.Match(File.ReadAllText(projectFile), "<AssemblyName>(.+)</AssemblyName>");
        return Assembly.Load(named.Success ? named.Groups[1].Value : Path.GetFileNameWithoutExtension(projectFile));
    }

    private static List<SourceType> ReadAll()
    {
        var written = Assemblies
            .SelectMany(project =>
                project
                    .Value.GetTypes()
                    .Where(IsWritten)
                    .Select(type => (Type: type, Folder: FolderOf(type, project.Key)))
            )
            .ToList();
        var constants = written
            .SelectMany(each => Constants(each.Type))
            .ToLookup(field => $"{field.DeclaringType!.Name}.{field.Name}", field => field.DeclaringType!);
        return
        [
            .. written.Select(each => new SourceType(
                each.Type,
                each.Folder,
                CompiledUses.Of(each.Type).Concat(InlinedUses(each.Type, each.Folder, constants)).ToHashSet()
            )),
        ];
    }

    private static bool IsWritten(Type type) =>
        !type.IsNested
        && !type.Name.StartsWith('<')
        && (type.Name == "Program" || type.Namespace?.StartsWith("Foostore", StringComparison.Ordinal) == true);

    private static string FolderOf(Type type, string project) =>
        project + (type.Namespace ?? project)[project.Length..].Replace('.', '/');

    private static IEnumerable<FieldInfo> Constants(Type type) =>
        type.GetFields(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic)
            .Where(field => field.IsLiteral);

    /// <summary>A constant leaves no trace in the IL, so these uses are read from the source.</summary>
    private static IEnumerable<Type> InlinedUses(Type type, string folder, ILookup<string, Type> constants)
    {
        var declaration = $@"\b(class|record|struct|enum|interface|delegate \S+) {type.Name.Split('`')[0]}\b";
        var sources = Files.Where(file => Path.GetDirectoryName(file.Key) == folder).Select(file => file.Value);
        var source =
            type.Name == "Program"
                ? Files[$"{folder}/Program.cs"]
                : string.Concat(sources.Where(text => Regex.IsMatch(text, declaration)));
        Assert.True(source.Length > 0, $"{type} is not in src/{folder}. Namespaces follow folders.");

        var code = Regex.Replace(source, @"^\s*//.*", "", RegexOptions.Multiline);
        return Regex
            .Matches(code, @"\b(?=(\w+)\s*\.(\w+))")
            .SelectMany(match => constants[$"{match.Groups[1]}.{match.Groups[2]}"]);
    }
}
