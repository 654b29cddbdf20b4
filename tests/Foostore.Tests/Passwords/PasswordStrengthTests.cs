using Foostore.Passwords;

namespace Foostore.Tests.Passwords;

public sealed class PasswordStrengthTests
{
    [Theory]
    [InlineData("")]
    [InlineData("1234")]
    [InlineData("83920174")]
    [InlineData("x7#Kq")]
    [InlineData("P@ssw0rd2024!")]
    [InlineData("Summer2023!!")]
    [InlineData("qwertyuiop1234567890")]
    [InlineData("aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa")]
    [InlineData("x7Kqx7Kqx7Kqx7Kqx7Kq")]
    [InlineData("jennifermichael1987")]
    public void Guessable_passwords_are_weak(string password) => Assert.True(PasswordStrength.IsWeak(password));

    [Theory]
    [InlineData("v8#Lq2!xTz")]
    [InlineData("kqzvhwnrtbxmdj")]
    [InlineData("9f86d081884c7d659a2feaa0")]
    [InlineData("correct horse battery staple")]
    [InlineData("abacus-ventricle-oxidize-gumdrop")]
    public void Random_ones_are_not(string password) => Assert.False(PasswordStrength.IsWeak(password));
}
