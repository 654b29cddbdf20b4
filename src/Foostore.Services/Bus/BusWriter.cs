using Tmds.DBus.Protocol;

namespace Foostore.Services.Bus;

/// <summary>Makes messages of plain values, whose types give the signature.</summary>
internal static class BusWriter
{
    public static MessageBuffer Call(
        DBusConnection bus,
        string destination,
        string path,
        string method,
        object[] values
    )
    {
        var (face, member) = Split(method);
        var writer = bus.GetMessageWriter();
        writer.WriteMethodCallHeader(destination, path, face, member, SignatureOf(values));
        return Finish(ref writer, values);
    }

    /// <param name="destination">Null for all who listen.</param>
    public static MessageBuffer Signal(
        DBusConnection bus,
        string? destination,
        string path,
        string name,
        object[] values
    )
    {
        var (face, member) = Split(name);
        var writer = bus.GetMessageWriter();
        writer.WriteSignalHeader(destination, path, face, member, SignatureOf(values));
        return Finish(ref writer, values);
    }

    public static MessageBuffer Reply(MethodContext context, object[] values)
    {
        var writer = context.CreateReplyWriter(SignatureOf(values));
        return Finish(ref writer, values);
    }

    private static (string Interface, string Member) Split(string name)
    {
        var dot = name.LastIndexOf('.');
        return (name[..dot], name[(dot + 1)..]);
    }

    private static MessageBuffer Finish(ref MessageWriter writer, object[] values)
    {
        try
        {
            foreach (var value in values)
            {
                Write(ref writer, value);
            }

            return writer.CreateMessage();
        }
        finally
        {
            writer.Dispose();
        }
    }

    private static string? SignatureOf(object[] values) =>
        values.Length == 0 ? null : string.Concat(values.Select(TypeOf));

    private static string TypeOf(object? value) =>
        value switch
        {
            string => "s",
            ObjectPath => "o",
            bool => "b",
            ulong => "t",
            Variant => "v",
            byte[] => "ay",
            string[] => "as",
            ObjectPath[] => "ao",
            WireSecret => WireSecret.Signature,
            IReadOnlyDictionary<string, string> => "a{ss}",
            IReadOnlyDictionary<string, Variant> => "a{sv}",
            IReadOnlyDictionary<string, WireSecret> => $"a{{o{WireSecret.Signature}}}",
            _ => throw new ArgumentException("The bus has no such type.", nameof(value)),
        };

    private static void Write(ref MessageWriter writer, object? value)
    {
        switch (value)
        {
            case string text:
                writer.WriteString(text);
                break;
            case ObjectPath path:
                writer.WriteObjectPath(path);
                break;
            case bool truth:
                writer.WriteBool(truth);
                break;
            case ulong number:
                writer.WriteUInt64(number);
                break;
            case Variant variant:
                writer.WriteSignature(TypeOf(variant.Value));
                Write(ref writer, variant.Value);
                break;
            case byte[] bytes:
                writer.WriteArray(bytes);
                break;
            case string[] texts:
                writer.WriteArray(texts);
                break;
            case ObjectPath[] paths:
                writer.WriteArray(paths);
                break;
            case WireSecret secret:
                writer.WriteStructureStart();
                writer.WriteObjectPath(secret.Session);
                writer.WriteArray(secret.Parameters);
                writer.WriteArray(secret.Value);
                writer.WriteString(secret.ContentType);
                break;
            case IReadOnlyDictionary<string, string> map:
                WriteMap(ref writer, map);
                break;
            case IReadOnlyDictionary<string, Variant> map:
                WriteMap(ref writer, map);
                break;
            case IReadOnlyDictionary<string, WireSecret> map:
                WriteMap(ref writer, map);
                break;
        }
    }

    /// <summary>A path is written as a string is.</summary>
    private static void WriteMap<T>(ref MessageWriter writer, IReadOnlyDictionary<string, T> map)
    {
        var start = writer.WriteDictionaryStart();
        foreach (var (key, value) in map)
        {
            writer.WriteDictionaryEntryStart();
            writer.WriteString(key);
            Write(ref writer, value);
        }

        writer.WriteDictionaryEnd(start);
    }
}
