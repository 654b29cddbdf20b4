using System.Text;

namespace Foostore.Fuzz;

/// <summary>Puts several values into the one run of bytes that a fuzzer changes.</summary>
internal static class Inputs
{
    private const char Separator = '\u001E';

    public static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);

    public static string TextOf(byte[] bytes) => Encoding.UTF8.GetString(bytes);

    public static byte[] Join(params string[] parts) => Bytes(string.Join(Separator, parts));

    /// <summary>Empty if the input has fewer parts.</summary>
    public static byte[] Part(byte[] input, int index) =>
        Encoding.Latin1.GetBytes(Encoding.Latin1.GetString(input).Split(Separator).ElementAtOrDefault(index) ?? "");

    /// <summary>For a target whose first byte chooses the parser.</summary>
    public static byte[] Tagged(char tag, string text) => Bytes(tag + text);
}
