using System.Text.RegularExpressions;

namespace Foostore.Cli.Tests;

/// <summary>The direction of dependencies, as docs/architecture.md gives it.</summary>
public sealed class ArchitectureTests
{
    [Fact]
    public void Assemblies_depend_one_way_and_export_no_type()
    {
        var (age, library, program) = (typeof(Age.AgeFile).Assembly, typeof(FoostoreException).Assembly, typeof(Session).Assembly);

        Assert.Empty(OwnReferences(age));
        Assert.Equal(["Foostore.Age"], OwnReferences(library));
        Assert.DoesNotContain("System.Console", new[] { age, library }.SelectMany(assembly => assembly.GetReferencedAssemblies()).Select(reference => reference.Name));
        Assert.Empty(new[] { age, library, program }.SelectMany(assembly => assembly.GetExportedTypes()));
    }

    [Theory]
    [InlineData("Foostore/Text", "Entries|Git|Stores|Sync|Exchange")]
    [InlineData("Foostore/Files", "Entries|Git|Stores|Sync|Exchange")]
    [InlineData("Foostore/Entries", "Files|Git|Stores|Sync|Exchange|File|Directory")]
    [InlineData("Foostore/Git", "Entries|Stores|Sync|Exchange")]
    [InlineData("Foostore/Stores", "Sync|Exchange|Safes|Passwords|Injection")]
    [InlineData("Foostore/Stores/Classic", "Vault")]
    [InlineData("Foostore/Stores/Vault", "Classic")]
    [InlineData("Foostore/Stores/Revisions", "Classic|Vault")]
    [InlineData("Foostore/Stores/Transactions", "Classic|Vault|Revisions")]
    [InlineData("Foostore/Sync", "Classic|Vault|Exchange")]
    [InlineData("Foostore/Safes", "Classic|Vault|Exchange")]
    [InlineData("Foostore/Passwords", "Classic|Vault|Exchange")]
    [InlineData("Foostore/Injection", "Classic|Vault|Exchange")]
    [InlineData("Foostore.Services", "Classic|Vault|Exchange")]
    [InlineData("Foostore.Cli/Commands/Entries", "Classic|Vault|StoreFormat")]
    [InlineData("Foostore.Cli/Commands/Fields", "Classic|Vault|StoreFormat")]
    [InlineData("Foostore.Cli/Commands/Desktop", "Classic|Vault|StoreFormat")]
    public void A_folder_does_not_reach_for(string folder, string forbidden) =>
        Assert.Empty(FilesMatching(folder, $@"^using Foostore(\.\w+)*\.({forbidden})\b|(?<![\w.])({forbidden})\.[A-Z]\w+[.(]"));

    [Fact]
    public void Only_one_class_starts_git() => Assert.Equal(["GitProgram.cs", "Gpg.cs"], FilesMatching("Foostore", @"\bProcess\.Start\b").Concat(FilesMatching("Foostore.Exchange", @"\bProcess\.Start\b")));

    private static IEnumerable<string?> OwnReferences(System.Reflection.Assembly assembly) =>
        assembly.GetReferencedAssemblies().Select(reference => reference.Name).Where(name => name!.StartsWith("foostore", StringComparison.OrdinalIgnoreCase));

    private static IEnumerable<string> FilesMatching(string folder, string pattern) =>
        Directory.GetFiles(Path.Combine(Workspace.Root, "src", folder), "*.cs", SearchOption.AllDirectories)
            .Where(path => Regex.IsMatch(File.ReadAllText(path), pattern, RegexOptions.Multiline)).Select(path => Path.GetFileName(path));
}
