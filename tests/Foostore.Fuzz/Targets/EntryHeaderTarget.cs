using Foostore.Stores.Content;
using Foostore.Stores.Vault;
using static Foostore.Fuzz.Checks;

namespace Foostore.Fuzz.Targets;

internal sealed class EntryHeaderTarget : ITarget
{
    public string Name => "entry";

    public IEnumerable<byte[]> Seeds()
    {
        var time = new DateTimeOffset(2020, 2, 29, 1, 2, 3, 456, TimeSpan.Zero);
        EntryInfo[] infos =
        [
            new() { Modified = time },
            new() { Modified = time, Origin = new FileOrigin("~/\"ü\"\n", 420, time) },
            new()
            {
                Modified = time,
                UnknownMembers =
                [
                    new("later", """{"a":[1.5e3,null,true,"\u00e9"]}"""),
                    new("long", $"\"{new string('x', 600)}\""),
                ],
            },
        ];
        return infos.Select(info =>
            (byte[])[.. new EntryHeader("mail/🔑", info.Origin is not null, info).ToJson(), .. "  \ncontent\n"u8]
        );
    }

    public bool Run(byte[] input)
    {
        if (TryRead(input) is not { } header)
        {
            return false;
        }

        var json = header.ToJson();
        var (again, content) = EntryFile.ReadHeader(new MemoryStream([.. json, (byte)'\n']));
        Require(
            content.IsEmpty
                && again.Name == header.Name
                && again.IsBinary == header.IsBinary
                && again.Info.Origin == header.Info.Origin
        );
        Require(again.Info.UnknownMembers.SequenceEqual(header.Info.UnknownMembers));
        Require(
            header.Info.Modified is not { } modified
                || again.Info.Modified?.ToUnixTimeSeconds() == modified.ToUnixTimeSeconds()
        );
        Require(again.ToJson().SequenceEqual(json));
        return true;
    }

    private static EntryHeader? TryRead(byte[] input)
    {
        try
        {
            var (header, content) = EntryFile.ReadHeader(new MemoryStream(input));
            Require(input.AsSpan(input.IndexOf((byte)'\n') + 1).StartsWith(content.Span));
            return header;
        }
        catch (InvalidDataException)
        {
            // The store reports it as damage.
            return null;
        }
    }
}
