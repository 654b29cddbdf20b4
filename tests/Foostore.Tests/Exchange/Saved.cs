using System.Text;

namespace Foostore.Tests.Exchange;

internal static class Saved
{
    /// <summary>The text in the named encoding; UTF-8 for any other name.</summary>
    public static byte[] As(string encoding, string text) =>
        encoding switch
        {
            "bom" => Encoding.UTF8.GetBytes("\uFEFF" + text),
            "utf-16" => Encoding.Unicode.GetBytes("\uFEFF" + text),
            "utf-16be" => Encoding.BigEndianUnicode.GetBytes("\uFEFF" + text),
            "utf-16 unmarked" => Encoding.Unicode.GetBytes(text),
            "1252" => CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetBytes(text),
            _ => Encoding.UTF8.GetBytes(text),
        };
}
