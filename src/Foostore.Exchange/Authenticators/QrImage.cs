using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using Foostore.Files;

namespace Foostore.Exchange.Authenticators;

/// <summary>Reads the keys in a picture's QR codes, through <c>zbarimg</c>.</summary>
internal static class QrImage
{
    private const int NothingFound = 4;

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    /// <summary>The name that zbarimg's image library has for the format. Null for anything but a bitmap.</summary>
    public static string? KindOf(ReadOnlySpan<byte> head) =>
        Encoding.Latin1.GetString(head[..Math.Min(head.Length, 12)]) switch
        {
            ['\x89', 'P', 'N', 'G', ..] => "png",
            ['\xFF', '\xD8', '\xFF', ..] => "jpeg",
            ['G', 'I', 'F', '8', _, 'a', ..] => "gif",
            ['B', 'M', _, _, _, _, '\0', '\0', '\0', '\0', ..] => "bmp",
            ['R', 'I', 'F', 'F', .., 'W', 'E', 'B', 'P'] => "webp",
            ['I', 'I', '*', '\0', ..] or ['M', 'M', '\0', '*', ..] => "tiff",
            ['P', >= '1' and <= '6', '\n', ..] => "pnm",
            [_, _, _, _, 'f', 't', 'y', 'p', 'h', 'e', 'i', _] => "heic",
            _ => null,
        };

    /// <summary>At least one account. What any other QR code says is not shown, since it may be a secret too.</summary>
    public static OtpList Read(byte[] image, string what)
    {
        var kind = KindOf(image)
            ?? throw FoostoreException.Refused($"{what} is not a picture. Give a screenshot, as PNG or JPEG.");
        var codes = Codes(image, kind, what);
        var list = new OtpList();
        foreach (var code in codes.Where(OtpList.IsUri))
        {
            if (list.Add(code) is { } fault)
            {
                throw FoostoreException.Refused($"The QR code in {what} cannot be used: {fault}.");
            }
        }

        if (list.Accounts.Count > 0)
        {
            return list;
        }

        throw FoostoreException.Refused(
            codes.Count == 0
                ? $"No QR code was found in {what}. Take a sharper picture, with a margin around the code."
                : $"The QR code in {what} holds no otpauth:// key. "
                    + "If the site offers another authenticator app, choose that."
        );
    }

    /// <summary>
    /// zbarimg guesses the encoding of letters that are not ASCII, and often wrongly. Told not to, it puts nothing
    /// between two codes. So that second reading counts only if it falls into as many URIs as the first.
    /// </summary>
    private static List<string> Codes(byte[] image, string kind, string what)
    {
        var codes = Lines(Scan(image, kind, "-Sbinary=0", what));
        if (codes.TrueForAll(code => Ascii.IsValid(code)) || !codes.TrueForAll(OtpList.IsUri))
        {
            return codes;
        }

        var joined = Scan(image, kind, "-Sbinary=1", what);
        var exact = Lines(joined.Replace("otpauth", "\notpauth", StringComparison.OrdinalIgnoreCase));
        return exact.Count == codes.Count && !joined.Contains('\uFFFD') ? exact : codes;
    }

    private static List<string> Lines(string text) =>
        [.. text.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)];

    private static string Scan(byte[] image, string kind, string setting, string what)
    {
        using var child = Start(kind, setting);
        var output = child.StandardOutput.ReadToEndAsync();
        _ = child.StandardError.BaseStream.CopyToAsync(Stream.Null);
        _ = Task.Run(() =>
        {
            using var input = child.StandardInput.BaseStream;
            input.Write(image);
        });
        if (!child.WaitForExit(Patience))
        {
            child.Kill(entireProcessTree: true);
            throw FoostoreException.Failed($"zbarimg took over a minute on {what}. Crop the picture to the code.");
        }

        Interruption.ThrowIfRequested();
        return child.ExitCode switch
        {
            0 => output.Result,
            NothingFound => "",
            _ => throw FoostoreException.Refused(
                $"zbarimg could not read {what}. It is damaged, or of a kind that zbarimg lacks. Save it as PNG."
            ),
        };
    }

    private static Process Start(string kind, string setting)
    {
        const string Advice = "It reads the QR code, and comes in the package zbar-tools or zbar.";
        var program = Executables.Find("zbarimg")
            ?? throw FoostoreException.Failed($"The program 'zbarimg' was not found. {Advice}");

        // Left to itself, zbarimg announces each code on the system bus,
        // and takes parts of a file's name for instructions.
        string[] arguments = ["--quiet", "--nodbus", "--raw", "-Sdisable", "-Sqrcode.enable", setting, $"{kind}:-"];
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
        };
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw FoostoreException.Failed($"The program '{program}' could not be started. {Advice}", error);
        }
    }
}
