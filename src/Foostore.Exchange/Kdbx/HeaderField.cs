namespace Foostore.Exchange.Kdbx;

internal enum HeaderField : byte
{
    End = 0,
    Cipher = 2,
    Compression = 3,
    MasterSeed = 4,
    AesKdfSeed = 5,
    AesKdfRounds = 6,
    Iv = 7,
    InnerStreamKey = 8,
    StreamStart = 9,
    InnerStreamId = 10,
    KdfParameters = 11,
}
