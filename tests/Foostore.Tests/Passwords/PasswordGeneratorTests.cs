using Foostore.Entries;
using Foostore.Passwords;

namespace Foostore.Tests.Passwords;

public sealed class PasswordGeneratorTests
{
    [Fact]
    public void Every_class_is_present_and_no_place_or_character_is_favoured()
    {
        var passwords = Enumerable
            .Range(0, 40_000)
            .Select(_ => PasswordGenerator.Characters(4, withSymbols: true).Password)
            .ToList();

        Assert.All(passwords, password =>
            Assert.Matches("^(?=.*[a-z])(?=.*[A-Z])(?=.*[0-9])(?=.*[^a-zA-Z0-9])", password)
        );

        // Each bound is about eight standard deviations wide.
        Assert.All(Enumerable.Range(0, 4), at =>
            Assert.InRange(passwords.Count(password => char.IsDigit(password[at])), 9300, 10_700)
        );
        Assert.All(passwords.CountBy(password => password.Single(char.IsLower)), letter =>
            Assert.InRange(letter.Value, 1230, 1850)
        );
    }

    [Fact]
    public void The_entropy_counts_only_passwords_that_can_be_drawn()
    {
        Assert.Equal(Math.Log2(26 * 26 * 10 * 6), PasswordGenerator.Characters(3, withSymbols: false).Bits, 6);
        Assert.Equal(77, (int)PasswordGenerator.Words(6, withSymbols: true).Bits);
    }

    [Fact]
    public void Words_come_from_the_whole_EFF_list()
    {
        Assert.Equal(7776, WordList.Words.Distinct().Count());
        var words = PasswordGenerator.Words(100, withSymbols: true).Password.Split('-');
        Assert.Equal(100, words.Count(WordList.Words.Contains));
        Assert.Matches("^[a-z]+( [a-z]+){5}$", PasswordGenerator.Words(6, withSymbols: false).Password);
    }

    [Theory]
    [InlineData("")]
    [InlineData("alice:old\r\n")]
    [InlineData("Pass: old\n")]
    [InlineData("{\"Password\": \"old\"}")]
    public void A_generated_password_with_a_colon_comes_back_whole(string content)
    {
        var passwords = Enumerable
            .Range(0, 500)
            .Select(_ => PasswordGenerator.Characters(24, withSymbols: true).Password)
            .ToList();

        Assert.Contains(passwords, password => password.Contains(':'));
        Assert.All(passwords, password =>
            Assert.Equal(password, PasswordRule.Find(new EntryFields("x", content.Bytes()).SetPassword(password)))
        );
    }
}
