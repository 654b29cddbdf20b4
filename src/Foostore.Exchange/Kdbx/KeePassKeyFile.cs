using System.Security.Cryptography;
using System.Text;
using System.Xml;
using System.Xml.Linq;
using Foostore.Text;

namespace Foostore.Exchange.Kdbx;

/// <summary>Turns a key file of any of KeePass's four kinds into its 32 bytes.</summary>
internal static class KeePassKeyFile
{
    private const int LargestParsed = 64 * 1024;

    public static byte[] Read(string path)
    {
        using var file = File.OpenRead(path);
        if (file.ReadAllUpTo(LargestParsed) is not { } bytes)
        {
            file.Position = 0;
            return SHA256.HashData(file);
        }

        return FromXml(bytes, path)
            ?? bytes.Length switch
            {
                0 => throw FoostoreException.Refused(
                    $"The key file '{path}' is empty. Check the path, or restore the file from a backup."
                ),
                32 => bytes,
                64 when bytes.All(digit => char.IsAsciiHexDigit((char)digit)) => Convert.FromHexString(
                    Encoding.ASCII.GetString(bytes)
                ),
                _ => SHA256.HashData(bytes),
            };
    }

    private static byte[]? FromXml(byte[] bytes, string path)
    {
        XElement root;
        try
        {
            root = SafeXml.Parse(SavedText.TryDecode(bytes) ?? "");
        }
        catch (XmlException)
        {
            return null;
        }

        if (root.Name != "KeyFile" || root.Element("Key")?.Element("Data") is not { } data)
        {
            return null;
        }

        var damaged = FoostoreException.Damaged(
            $"The key in '{path}' is damaged. If it was typed from paper, compare it again."
        );
        var digits = string.Concat(data.Value.Where(c => !char.IsWhiteSpace(c)));
        try
        {
            var key = root.Element("Meta")?.Element("Version")?.Value.Trim() is ['2', ..]
                ? Convert.FromHexString(digits)
                : Convert.FromBase64String(digits);
            return
                data.Attribute("Hash")?.Value is not { } hash
                || SHA256.HashData(key).AsSpan().StartsWith(Convert.FromHexString(hash))
                ? key
                : throw damaged;
        }
        catch (FormatException)
        {
            throw damaged;
        }
    }
}
