using System.Text;
using Foostore.Injection;

namespace Foostore.Tests.Injection;

public sealed class TemplateTests
{
    [Theory]
    [InlineData(
        "a={{ foostore://my db#a.b }}\r\nb={{foostore://x}}{{FooStore://y}}",
        "a=<my db#a.b|t, line 1>\r\nb=<x|t, line 2><y|t, line 2>"
    )]
    [InlineData("{\"a\":{{{ foostore://x }}}}", "{\"a\":{<x|t, line 1>}}")]
    [InlineData("\uFEFF{{ .Values.x }} foostore://x }} {{", "\uFEFF{{ .Values.x }} foostore://x }} {{")]
    public void Only_references_are_replaced(string template, string result) =>
        Assert.Equal(result, Render(template.Bytes()).Text());

    [Fact]
    public void A_value_is_not_read_as_a_template() =>
        Assert.Equal(
            "{{ foostore://b }} $1",
            Template.Render("t", "{{ foostore://a }}".Bytes(), (_, _) => "{{ foostore://b }} $1").Text()
        );

    [Fact]
    public void Other_encodings_work()
    {
        Assert.Equal([0xE9, .. "<x|t, line 1>"u8], Render([0xE9, .. "{{ foostore://x }}"u8]));
        Assert.Equal("é<x|t, line 1>", Render(Encoding.Unicode.GetBytes("\uFEFFé{{ foostore://x }}")).Text());
    }

    [Fact]
    public void An_open_reference_is_refused() =>
        Assert.StartsWith(
            "t, line 2:",
            Assert.Throws<FoostoreException>(() => Render("\n{{ foostore://x }\n}}".Bytes())).Message,
            StringComparison.Ordinal
        );

    private static byte[] Render(byte[] template) =>
        Template.Render("t", template, (reference, place) => $"<{reference}|{place}>");
}
