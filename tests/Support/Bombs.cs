using System.IO.Compression;

namespace Foostore.Testing;

/// <summary>Small inputs that inflate to many zeros.</summary>
internal static class Bombs
{
    public static string GzipInBase64(int mebibytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            WriteZeros(gzip, mebibytes);
        }

        return Convert.ToBase64String(packed.ToArray());
    }

    public static void WriteZip(string path, string member, int mebibytes)
    {
        using var zip = ZipFile.Open(path, ZipArchiveMode.Create);
        using var content = zip.CreateEntry(member).Open();
        WriteZeros(content, mebibytes);
    }

    private static void WriteZeros(Stream packer, int mebibytes)
    {
        var zeros = new byte[1 << 20];
        for (var written = 0; written < mebibytes; written++)
        {
            packer.Write(zeros);
        }
    }
}
