namespace Foostore.Exchange.Authenticators;

/// <summary>One level of a Protocol Buffers message. One that is cut off is a <see cref="FormatException"/>.</summary>
internal sealed class ProtobufFields
{
    private readonly Dictionary<ulong, ulong> numbers = [];
    private readonly List<(ulong Field, ReadOnlyMemory<byte> Value)> blocks = [];
    private ReadOnlyMemory<byte> rest;

    public ProtobufFields(ReadOnlyMemory<byte> message)
    {
        rest = message;
        while (!rest.IsEmpty)
        {
            ReadField();
        }
    }

    /// <summary>Zero if the field is missing.</summary>
    public ulong Number(ulong field) => numbers.GetValueOrDefault(field);

    /// <summary>Empty if the field is missing.</summary>
    public ReadOnlySpan<byte> Bytes(ulong field) => blocks.FindLast(block => block.Field == field).Value.Span;

    public IEnumerable<ProtobufFields> Messages(ulong field) =>
        blocks.Where(block => block.Field == field).Select(block => new ProtobufFields(block.Value));

    private void ReadField()
    {
        var (field, wireType) = Math.DivRem(ReadVarint(), 8);
        switch (wireType)
        {
            case 0:
                numbers[field] = ReadVarint();
                break;
            case 1:
                Take(sizeof(long));
                break;
            case 2:
                blocks.Add((field, Take(ReadVarint())));
                break;
            case 5:
                Take(sizeof(int));
                break;
            default:
                throw new FormatException();
        }
    }

    private ulong ReadVarint()
    {
        ulong value = 0;
        for (var shift = 0; shift < 64; shift += 7)
        {
            var next = Take(1).Span[0];
            value |= (next & 0x7FUL) << shift;
            if (next < 0x80)
            {
                return value;
            }
        }

        throw new FormatException();
    }

    private ReadOnlyMemory<byte> Take(ulong count)
    {
        var taken = count <= (ulong)rest.Length ? rest[..(int)count] : throw new FormatException();
        rest = rest[taken.Length..];
        return taken;
    }
}
