using System.Text;

namespace Foostore.Tests;

internal static class Utf8Text
{
    public static byte[] Bytes(this string text) => Encoding.UTF8.GetBytes(text);

    public static string Text(this byte[] bytes) => Encoding.UTF8.GetString(bytes);
}
