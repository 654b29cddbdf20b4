namespace Foostore.Services.Bus;

/// <summary>A secret as it travels: encrypted if its session says so.</summary>
internal sealed record WireSecret(string Session, byte[] Parameters, byte[] Value, string ContentType)
{
    public const string Signature = "(oayays)";
}
