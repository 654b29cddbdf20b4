using System.Text;
using QRCoder;

namespace Foostore.Cli.Tests.Fields;

public sealed class OtpScanTests
{
    private const string Secret = "GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ";
    private const string Uri = $"otpauth://totp/Shop:zoë?secret={Secret}";

    [FactNeeding("zbarimg")]
    public void A_scan_stores_the_key_gives_a_code_and_replaces_no_other_key_unasked()
    {
        using var device = Device.With("vault");
        device.Add("shop", "s3cret\nuser: zoë\n");
        var counted = Picture($"otpauth://hotp/door?secret={Secret}&counter=0");

        // An image library would read this name as a format, a file and a page.
        device.Home.Write("text:a[1].png", Picture(Uri));
        Assert.Equal("287082\n", device.Run("otp", "shop", "--scan", "text:a[1].png", "--at", "59").Succeeds().Text);

        device.Pipe(counted, "otp", "shop", "--scan", "-").Exits(2, "--force");
        Assert.Equal($"s3cret\nuser: zoë\notp: {Uri}\n", device.Show("shop"));
        Assert.Empty(device.Pipe(counted, "otp", "shop", "--scan", "-", "--force").Succeeds().Text);
        Assert.Equal("755224\n", device.Run("otp", "shop").Succeeds().Text);
        device.Pipe(counted, "otp", "shop", "--scan", "-").Exits(0, "already has that key");
        Assert.Equal("287082\n", device.Run("otp", "shop").Succeeds().Text);
    }

    [FactNeeding("zbarimg")]
    public void A_picture_without_just_one_key_changes_nothing_and_an_export_can_be_imported()
    {
        using var device = Device.With("vault");
        static byte[] Account(char name) => [0x0A, 25, 0x0A, 20, .. "12345678901234567890"u8, 0x12, 1, (byte)name];
        var export = Picture(
            $"otpauth-migration://offline?data={Convert.ToBase64String([.. Account('a'), .. Account('b')])}"
        );
        Outcome Scan(byte[] image) => device.Pipe(image, "otp", "new", "--scan", "-");

        Scan(Picture("https://a.example/enrol")).Exits(2, "holds no otpauth:// key");
        Scan(Picture($"{Uri}&algorithm=MD5")).Exits(2, "algorithm");
        Scan(Encoding.ASCII.GetBytes("P1\n2 2\n0 0 0 0\n")).Exits(2, "No QR code");
        Scan(Picture(Uri)[..60]).Exits(2, "could not read");
        Scan(Encoding.ASCII.GetBytes("<svg/>")).Exits(2, "not a picture");
        Scan(export).Exits(2, "2 keys", "import-from");

        device.Run("import-from", device.Home.Write("export.png", export)).Succeeds();
        Assert.Equal(["a", "b"], device.Names());
    }

    private static byte[] Picture(string text)
    {
        using var data = QRCodeGenerator.GenerateQrCode(Encoding.UTF8.GetBytes(text), QRCodeGenerator.ECCLevel.M);
        using var picture = new PngByteQRCode(data);
        return picture.GetGraphic(4);
    }
}
