using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;

namespace Foostore.Cli.Tests.Browser;

/// <summary>Firefox's own remote control. A frame is a length in decimal, a colon, and JSON.</summary>
internal sealed class Marionette : IDisposable
{
    private readonly TcpClient client = new() { ReceiveTimeout = 180_000 };
    private int lastId;

    public Marionette(int port)
    {
        client.Connect(IPAddress.Loopback, port);
        _ = Receive();
    }

    public JsonNode? Call(string command, JsonObject parameters)
    {
        var json = Encoding.UTF8.GetBytes(new JsonArray(0, ++lastId, command, parameters).ToJsonString());
        client.GetStream().Write([.. Encoding.ASCII.GetBytes($"{json.Length}:"), .. json]);
        var reply = Receive();
        Assert.True(reply[2] is null, $"{command}: {reply[2]}");
        return (reply[3] as JsonObject)?["value"];
    }

    public void Dispose() => client.Dispose();

    private JsonNode Receive()
    {
        var stream = client.GetStream();
        var digits = "";
        while (stream.ReadByte() is >= 0 and not ':' and var digit)
        {
            digits += (char)digit;
        }

        var json = new byte[int.Parse(digits, CultureInfo.InvariantCulture)];
        stream.ReadExactly(json);
        return JsonNode.Parse(json)!;
    }
}
