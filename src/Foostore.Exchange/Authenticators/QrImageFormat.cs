using Foostore.Exchange.Sources;

namespace Foostore.Exchange.Authenticators;

/// <summary>A picture of QR codes, which is all the export that Google Authenticator has.</summary>
internal sealed class QrImageFormat : IForeignFormat
{
    public string Name => "qr";

    public string Title => "QR codes";

    public bool Recognises(ImportSource source) => QrImage.KindOf(source.Head) is not null;

    public IEnumerable<ForeignRecord> Read(ImportSource source)
    {
        var list = QrImage.Read(source.ReadAll(ExchangeLimits.DocumentBytes), $"'{source.Path}'");
        return OtpListFormat.ToRecords(list, source);
    }
}
