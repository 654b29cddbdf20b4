using System.Text;
using Foostore.Passwords.Audit;

namespace Foostore.Tests.Passwords;

public sealed class ExpiryTests
{
    [Theory]
    [InlineData("2027-03-04", "2027-03-04")]
    [InlineData(" \"2027/3/4\" ", "2027-03-04")]
    [InlineData("20270304", "2027-03-04")]
    [InlineData("2027-03-04 10:30", "2027-03-04")]
    [InlineData("2027-03-04T11:00:00Z", "2027-03-04")]
    [InlineData("2027-03-04T12:00:00.5+01:00", "2027-03-04")]
    [InlineData("Mar  4 11:00:00 2027 GMT", "2027-03-04")]
    [InlineData("Thu, 04 Mar 2027 11:00:00 GMT", "2027-03-04")]
    [InlineData("4 march 2027", "2027-03-04")]
    [InlineData("March 4th, 2027", "2027-03-04")]
    [InlineData("04-MAR-2027", "2027-03-04")]
    [InlineData("25.12.2027", "2027-12-25")]
    [InlineData("12/25/2027", "2027-12-25")]
    [InlineData("3/3/2027", "2027-03-03")]
    [InlineData("2028-02", "2028-02-29")]
    [InlineData("02/2027", "2027-02-28")]
    [InlineData("Sept 2027", "2027-09-30")]
    [InlineData("9999-12", "9999-12-31")]
    public void A_date_with_one_meaning_is_read(string typed, string lastDay) =>
        Assert.Equal(lastDay, $"{Expiry.Read(typed).LastDay:O}");

    [Theory]
    [InlineData("03/04/2027")]
    [InlineData("3.4.2027")]
    [InlineData("12/27")]
    [InlineData("27-03-04")]
    [InlineData("4 Mar 27")]
    [InlineData("March 4")]
    [InlineData("2027")]
    [InlineData("202734")]
    [InlineData("2027-02-30")]
    [InlineData("2027-13-01")]
    [InlineData("1798761600")]
    [InlineData("2027-03-04 or 2028-03-04")]
    [InlineData("next spring")]
    public void Anything_else_is_not_guessed(string typed) =>
        Assert.Equal(ExpiryState.Unclear, Expiry.Read(typed).State);

    [Theory]
    [InlineData("pw\r\nExpires: 2027-03-04\r\n", "Dated")]
    [InlineData("pw\nexpires:2027-03-04\n", "Dated")]
    [InlineData("""{"expires": "2027-03-04"}""", "Dated")]
    [InlineData("pw\nexpires: Never\n", "Never")]
    [InlineData("pw\nit expires soon\n", "Never")]
    public void The_field_is_found_in_an_entry(string content, string state) =>
        Assert.Equal(state, Expiry.In(Encoding.UTF8.GetBytes(content)).State.ToString());
}
