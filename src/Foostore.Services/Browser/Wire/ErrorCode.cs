namespace Foostore.Services.Browser.Wire;

/// <summary>The protocol's numbers for the errors that we give.</summary>
internal enum ErrorCode
{
    Unknown = 0,
    Locked = 1,
    NoKeyExchange = 3,
    CannotDecrypt = 4,
    Denied = 6,
    NotConnected = 8,
    KeyExchangeFailed = 9,
    UnknownAction = 12,
    Malformed = 13,
    NoUrl = 14,
    NoLogins = 15,
    UnknownUuid = 18,
    PasskeyExcluded = 21,
    PasskeyCancelled = 22,
    NoPasskeyOptions = 24,
    OriginNotAllowed = 26,
    DomainNotValid = 27,
    WrongRelyingParty = 28,
    NoAlgorithm = 29,
    BadChallenge = 32,
    BadUserId = 33,
}
