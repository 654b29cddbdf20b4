namespace Foostore.Exchange.Kdbx;

/// <summary>The fields that come before the XML in version 4.</summary>
internal enum InnerField : byte
{
    End = 0,
    StreamId = 1,
    StreamKey = 2,
    Binary = 3,
}
