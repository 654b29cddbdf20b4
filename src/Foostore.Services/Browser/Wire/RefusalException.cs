namespace Foostore.Services.Browser.Wire;

/// <summary>Ends one request. The extension shows the message, which travels unsealed and so holds no secret.</summary>
internal sealed class RefusalException(ErrorCode code, string message) : Exception(message)
{
    public ErrorCode Code => code;
}
