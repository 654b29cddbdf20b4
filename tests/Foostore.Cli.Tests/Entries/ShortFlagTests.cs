using Foostore.Cli.Commands;
using Foostore.Cli.Configuration;
using Foostore.Cli.Shell;

namespace Foostore.Cli.Tests.Entries;

public sealed class ShortFlagTests
{
    [Theory]
    [InlineData("show -c x", "--clip x")]
    [InlineData("show x -c2", "x --clip --line 2")]
    [InlineData("show --clip=2 x", "--clip --line 2 x")]
    [InlineData("show -c -- -q", "--clip -- -q")]
    [InlineData("show -c -x", "--clip -x")]
    [InlineData("show -c x --field -q", "--clip x --field -q")]
    [InlineData("generate -nci x 20", "--no-symbols --clip --in-place x 20")]
    [InlineData("grep -il x", "--ignore-case --files-with-matches x")]
    [InlineData("insert -mf x", "--multiline --force x")]
    [InlineData("rm -rf x", "--recursive --force x")]
    [InlineData("log -n 5", "--max-count 5")]
    [InlineData("log x -n5", "x --max-count 5")]
    public void A_word_too_many_is_read_as_flags(string line, string expected) =>
        Assert.Equal(expected, SpellOut(line));

    [Theory]
    [InlineData("show -c")]
    [InlineData("show -c2 --clip")]
    [InlineData("show -c --field=user")]
    [InlineData("show x --field -c")]
    [InlineData("generate -n --length 9 -f")]
    [InlineData("grep -il")]
    [InlineData("grep -i -il")]
    [InlineData("rm -f -r")]
    [InlineData("log -n")]
    [InlineData("field set -c -n -il")]
    [InlineData("run sh -c -x")]
    [InlineData("ls -l --help")]
    public void A_line_that_fits_its_command_stays_as_it_is(string line) =>
        Assert.Equal(line.Split(' ', 2)[1], SpellOut(line));

    [Theory]
    [InlineData("grep -v x")]
    [InlineData("grep -iw x")]
    [InlineData("show -cx x")]
    [InlineData("generate -x 20")]
    [InlineData("ls -l")]
    public void A_flag_that_is_not_known_is_refused(string line) =>
        Assert.Contains("There is no option", Assert.Throws<FoostoreException>(() => SpellOut(line)).Message);

    private static string SpellOut(string line)
    {
        using var session = new Session(EnvironmentSecrets.TakeFromProcess(), AllCommands.Table);
        var words = line.Split(' ');
        var verb = AllCommands.Table.Find(words[0])!.Build(session);
        return string.Join(' ', ShortFlags.SpellOut(verb, [.. words.Skip(1)]));
    }
}
