using System.Text.RegularExpressions;

namespace Foostore.Cli.Tests;

/// <summary>The direction of dependencies, as docs/architecture.md gives it.</summary>
public sealed class ArchitectureTests
{
    /// <summary>
    /// Every folder under src, from the bottom up. A folder's own files use only the lines above theirs, so folders
    /// that share a line do not know each other. To add a folder, give it a line below all that it uses.
    /// </summary>
    private const string Order = """
        Foostore.Age
        Foostore.Age/Crypto
        Foostore.Age/Format
        Foostore.Age/Keys
        Foostore.Age/Plugins
        Foostore.Age/Files

        Foostore
        Foostore/Text
        Foostore/Files  Foostore/Entries/Json  Foostore/Sites
        Foostore/Keys/Ssh
        Foostore/Keys
        Foostore/Git/Running  Foostore/Entries
        Foostore/Git/Objects  Foostore/Entries/Merging  Foostore/Entries/Comparing  Foostore/Entries/Logins
        Foostore/Git  Foostore/Entries/Passkeys
        Foostore/Stores/Transactions
        Foostore/Stores/Content
        Foostore/Stores/Revisions
        Foostore/Stores
        Foostore/Stores/Classic  Foostore/Stores/Vault
        Foostore/Stores/Sharing
        Foostore/Stores/Authorship
        Foostore/Sync  Foostore/Safes  Foostore/Injection  Foostore/Passwords  Foostore/Search
        Foostore/Passwords/Audit  Foostore/Passwords/OneTime

        Foostore.Exchange
        Foostore.Exchange/Tables  Foostore.Exchange/OpenSsl
        Foostore.Exchange/Sources
        Foostore.Exchange/Authenticators  Foostore.Exchange/Unread
        Foostore.Exchange/Bitwarden  Foostore.Exchange/Classic  Foostore.Exchange/Kdbx  Foostore.Exchange/OnePassword
        Foostore.Exchange/Own  Foostore.Exchange/Pass  Foostore.Exchange/ProtonPass
        Foostore.Exchange/SafeDb  Foostore.Exchange/Sia  Foostore.Exchange/Enpass  Foostore.Exchange/Keeper
        Foostore.Exchange/Csv  Foostore.Exchange/Cxf  Foostore.Exchange/OnePif
        Foostore.Exchange/Dashlane  Foostore.Exchange/Safari
        Foostore.Exchange/Importing

        Foostore.Services/Hosting  Foostore.Services/Browser/Wire
        Foostore.Services/Browser/Logins
        Foostore.Services/Browser/WebAuthn
        Foostore.Services/Browser
        Foostore.Services/Credentials  Foostore.Services/Ssh
        Foostore.Services/Bus  Foostore.Services/SecretItems
        Foostore.Services/SecretService

        Foostore.Cli/Terminals
        Foostore.Cli/Configuration
        Foostore.Cli/Desktop
        Foostore.Cli/Agent
        Foostore.Cli/Background
        Foostore.Cli/Unlocking
        Foostore.Cli/Serving  Foostore.Cli/Serving/Browsers
        Foostore.Cli/Screens/Picking
        Foostore.Cli/Screens/Drawing
        Foostore.Cli/Screens/Browsing
        Foostore.Cli/Commands
        Foostore.Cli/Commands/Completion
        Foostore.Cli/Commands/Entries
        Foostore.Cli/Commands/Fields
        Foostore.Cli/Commands/Syncing
        Foostore.Cli/Commands/Desktop
        Foostore.Cli/Commands/Folders
        Foostore.Cli/Commands/Stores
        Foostore.Cli/Commands/Files
        Foostore.Cli/Commands/Exchange
        Foostore.Cli/Commands/Services
        Foostore.Cli/Shell
        Foostore.Cli
        """;

    private static readonly Dictionary<string, int> LineOf = Order
        .Split('\n')
        .SelectMany(
            (line, number) => line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(folder => (folder, number))
        )
        .ToDictionary();

    [Fact]
    public void The_order_names_every_folder_and_no_other()
    {
        var folders = SourceType.Files.Keys.Select(path => Path.GetDirectoryName(path)!).ToHashSet();

        AssertNone(folders.Except(LineOf.Keys).Select(folder => $"{folder} is not in the order"));
        AssertNone(LineOf.Keys.Except(folders).Select(folder => $"{folder} holds no source"));
    }

    [Fact]
    public void A_folder_uses_only_those_before_it()
    {
        var byType = SourceType.All.ToDictionary(source => source.Type);

        AssertNone(
            from user in SourceType.All
            from used in user.Uses.Where(byType.ContainsKey).Select(type => byType[type])
            where used.Folder != user.Folder && LineOf[used.Folder] >= LineOf[user.Folder]
            select $"{user.Type} uses {used.Type}"
        );
    }

    [Theory]
    [InlineData("Foostore.Age", "")]
    [InlineData("Foostore", "Foostore.Age")]
    [InlineData("Foostore.Exchange", "Foostore.Age Foostore.Core")]
    [InlineData("Foostore.Services", "Foostore.Age Foostore.Core")]
    public void A_library_knows_no_console_and_only_these_projects(string project, string allowed)
    {
        var own = SourceType.Assemblies.Values.Select(assembly => assembly.GetName().Name);

        Assert.Empty(References(project).Intersect(own).Except(allowed.Split(' ')));
        Assert.DoesNotContain("System.Console", References(project));
    }

    [Fact]
    public void The_core_references_only_the_packages_that_it_must_trust() =>
        Assert.Equal(
            ["BouncyCastle.Cryptography", "Foostore.Age", "Otp.NET"],
            References("Foostore").Where(name => !IsPartOfDotNet(name)).Order()
        );

    [Fact]
    public void No_type_is_public() =>
        Assert.Empty(SourceType.Assemblies.Values.SelectMany(assembly => assembly.GetExportedTypes()));

    [Theory]
    [InlineData("Foostore/Sync")]
    [InlineData("Foostore/Safes")]
    [InlineData("Foostore/Passwords")]
    [InlineData("Foostore/Injection")]
    [InlineData("Foostore/Search")]
    [InlineData("Foostore.Services")]
    public void A_folder_knows_neither_format(string folder) => AssertNoUse(folder, IsOfOneFormat);

    [Theory]
    [InlineData("Foostore.Cli/Commands/Entries")]
    [InlineData("Foostore.Cli/Commands/Fields")]
    [InlineData("Foostore.Cli/Commands/Desktop")]
    public void The_entry_commands_do_not_even_ask_for_the_format(string folder) =>
        AssertNoUse(folder, type => IsOfOneFormat(type) || type == typeof(Foostore.Stores.StoreFormat));

    [Fact]
    public void Entries_does_no_input_or_output()
    {
        Type[] fileSystem =
        [
            typeof(File),
            typeof(Directory),
            typeof(FileInfo),
            typeof(DirectoryInfo),
            typeof(FileStream),
        ];

        AssertNoUse("Foostore/Entries", type =>
            fileSystem.Contains(type) || IsIn(type, "Foostore.Files") || IsIn(type, "Foostore.Git")
        );
    }

    [Fact]
    public void Git_knows_no_entry() => AssertNoUse("Foostore/Git", type => IsIn(type, "Foostore.Entries"));

    [Fact]
    public void Only_one_class_starts_git()
    {
        var inLibraries = SourceType.Files.Where(file =>
            !file.Key.StartsWith("Foostore.Cli/", StringComparison.Ordinal)
        );
        var starters = inLibraries.Where(file => Regex.IsMatch(file.Value, @"\bProcess\s*\.Start\b"));

        Assert.Equal(
            ["GitProgram.cs", "Gpg.cs", "QrImage.cs"],
            starters.Select(file => Path.GetFileName(file.Key)).Order()
        );
    }

    [Fact]
    public void Uses_are_found_in_a_parent_namespace_and_through_a_constant()
    {
        var wrappedKey = SourceType.All.Single(source => source.Type == typeof(Age.Keys.WrappedKey));

        Assert.Contains(typeof(Age.AgeException), wrappedKey.Uses);
        Assert.Contains(typeof(Age.Format.Header), wrappedKey.Uses);
    }

    private static IEnumerable<string> References(string project) =>
        SourceType.Assemblies[project].GetReferencedAssemblies().Select(reference => reference.Name!);

    private static bool IsPartOfDotNet(string assembly) =>
        assembly.StartsWith("System.", StringComparison.Ordinal)
        || assembly.StartsWith("Microsoft.", StringComparison.Ordinal);

    private static bool IsOfOneFormat(Type type) =>
        IsIn(type, "Foostore.Stores.Classic") || IsIn(type, "Foostore.Stores.Vault");

    private static bool IsIn(Type type, string space) =>
        $"{type.Namespace}.".StartsWith($"{space}.", StringComparison.Ordinal);

    private static void AssertNoUse(string folder, Func<Type, bool> isForbidden)
    {
        var users = SourceType.All.Where(source => source.IsWithin(folder)).ToList();

        Assert.NotEmpty(users);
        AssertNone(users.SelectMany(user => user.Uses.Where(isForbidden).Select(used => $"{user.Type} uses {used}")));
    }

    /// <summary>Names every fault, where Assert.Empty would cut the list short.</summary>
    private static void AssertNone(IEnumerable<string> faults)
    {
        var text = string.Join('\n', faults);
        Assert.True(text.Length == 0, text);
    }
}
