using System.Text;
using QRCoder;

namespace Foostore.Cli.Terminals;

/// <summary>Draws a QR code with half blocks, two rows of modules to a line.</summary>
internal static class QrDrawing
{
    public const int Capacity = 2900;

    public static FoostoreException DoesNotFit() =>
        FoostoreException.Refused(
            $"A QR code holds from 1 to {Capacity:N0} bytes. Pick a value of that size with --password or --field."
        );

    /// <summary>The light modules are the drawn ones. Without colour, that suits a dark terminal.</summary>
    public static string Draw(byte[] data, bool inColour)
    {
        if (data.Length is 0 or > Capacity)
        {
            throw DoesNotFit();
        }

        // Scanners guess the encoding of bytes beyond ASCII unless they are told.
        using var code =
            !Ascii.IsValid(data) && System.Text.Unicode.Utf8.IsValid(data)
                ? QRCodeGenerator.GenerateQrCode(
                    Encoding.UTF8.GetString(data),
                    QRCodeGenerator.ECCLevel.L,
                    forceUtf8: true,
                    eciMode: QRCodeGenerator.EciMode.Utf8
                )
                : QRCodeGenerator.GenerateQrCode(data, QRCodeGenerator.ECCLevel.L);
        var dark = code.ModuleMatrix;
        var drawing = new StringBuilder();
        for (var row = 0; row < dark.Count; row += 2)
        {
            drawing.Append(inColour ? "\e[38;5;231;48;5;16m" : "");
            for (var column = 0; column < dark.Count; column++)
            {
                drawing.Append(
                    "█▄▀ "[(dark[row][column] ? 1 : 0) + (row + 1 < dark.Count && dark[row + 1][column] ? 2 : 0)]
                );
            }

            drawing.Append(inColour ? "\e[0m\n" : "\n");
        }

        return drawing.ToString();
    }
}
