using System.Text.RegularExpressions;

namespace Foostore.Cli.Tests.Manual;

/// <summary>The manual says what is true.</summary>
public sealed partial class ManualTests
{
    private static IEnumerable<string> Pages =>
        Directory
            .GetFiles(Path.Combine(Workspace.Root, "docs"), "*.md")
            .Append(Path.Combine(Workspace.Root, "README.md"));

    [Fact]
    public void The_examples_in_the_README_work()
    {
        using var transcript = new Transcript();
        var firstCommand = File.ReadLines(Path.Combine(Workspace.Root, "README.md"))
            .First(line => line.Contains("./foostore add", StringComparison.Ordinal));
        transcript[""]
            .Tool("bash", "-c", firstCommand.Replace("./foostore", "foostore", StringComparison.Ordinal))
            .Exits(0, "Made a vault");

        Assert.Equal(7, transcript.Play("README.md"));
    }

    [Fact]
    public void The_examples_in_getting_started_work()
    {
        using var transcript = new Transcript();
        transcript[""]
            .Home.Write(
                "Passwords.csv",
                "name,url,username,password,note\r\nshop.example,https://shop.example/,alice,pw,\r\n"
            );

        Assert.InRange(transcript.Play("docs/getting-started.md"), 25, 50);
    }

    [Fact]
    public void Every_command_is_in_the_list_of_commands()
    {
        using var device = new Device();
        var page = File.ReadAllText(Path.Combine(Workspace.Root, "docs/commands.md"));

        Assert.All(device.Run("commands").Succeeds().Lines, command =>
            Assert.Matches($"`{Regex.Escape(command)}[ `]", page)
        );
    }

    [Fact]
    public void Every_link_leads_to_a_page_and_a_heading() =>
        Assert.All(Pages, page => Assert.All(Link().Matches(File.ReadAllText(page)), link =>
            {
                var target =
                    link.Groups["file"].Length == 0
                        ? page
                        : Path.GetFullPath(link.Groups["file"].Value, Path.GetDirectoryName(page)!);
                var anchors = File.ReadLines(target)
                    .Where(line => line.StartsWith('#'))
                    .Select(line =>
                        string.Concat(
                                line.TrimStart('#', ' ')
                                    .ToLowerInvariant()
                                    .Where(c => char.IsLetterOrDigit(c) || c is ' ' or '-')
                            )
                            .Replace(' ', '-')
                    );
                Assert.Contains(link.Groups["anchor"].Value, anchors.Append(""));
            }));

    [Fact]
    public void Every_guarantee_names_a_test_that_exists()
    {
        var named = TestName().Matches(File.ReadAllText(Path.Combine(Workspace.Root, "docs/security.md")));

        Assert.NotEmpty(named);
        Assert.All(named, test =>
            Assert.Contains(
                $" {test.Groups[2].Value}(",
                File.ReadAllText(
                    Assert.Single(
                        Directory.GetFiles(
                            Path.Combine(Workspace.Root, "tests"),
                            test.Groups[1].Value + ".cs",
                            SearchOption.AllDirectories
                        )
                    )
                )
            )
        );
    }

    [GeneratedRegex(@"\]\((?!https:)(?<file>[^)#]*)#?(?<anchor>[^)]*)\)")]
    private static partial Regex Link();

    [GeneratedRegex(@"`(\w+Tests)\.(\w+)`")]
    private static partial Regex TestName();
}
