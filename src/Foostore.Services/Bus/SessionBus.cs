using System.Globalization;
using Foostore.Files;
using Tmds.DBus.Protocol;

namespace Foostore.Services.Bus;

/// <summary>A connection to the user's session bus.</summary>
internal sealed class SessionBus : IDisposable
{
    public const string Properties = "org.freedesktop.DBus.Properties";

    private const string Daemon = "org.freedesktop.DBus";
    private const string DaemonPath = "/org/freedesktop/DBus";

    private SessionBus(DBusConnection connection) => Connection = connection;

    public DBusConnection Connection { get; }

    /// <summary>Null where this session has no bus.</summary>
    public static string? Address
    {
        get
        {
            if (Environment.GetEnvironmentVariable("DBUS_SESSION_BUS_ADDRESS") is { Length: > 0 } address)
            {
                return address;
            }

            var folder = Environment.GetEnvironmentVariable("XDG_RUNTIME_DIR");
            var hasSocket = Path.IsPathRooted(folder) && File.Exists($"{folder}/bus");
            return hasSocket ? $"unix:path={Uri.EscapeDataString($"{folder}/bus")}" : null;
        }
    }

    public static async Task<SessionBus> ConnectAsync(string? address)
    {
        if (address is null || OperatingSystem.IsWindows())
        {
            throw FoostoreException.Failed(
                "There is no session bus: DBUS_SESSION_BUS_ADDRESS is not set. "
                    + "Run this in a desktop session, or under 'dbus-run-session'."
            );
        }

        var connection = new DBusConnection(new Options(address));
        try
        {
            await connection.ConnectAsync();
            return new SessionBus(connection);
        }
        catch (Exception error) when (error is DBusExceptionBase or FormatException or ArgumentException)
        {
            connection.Dispose();
            throw FoostoreException.Failed($"The session bus at {address} cannot be reached: {error.Message}", error);
        }
    }

    /// <param name="method">With its interface before it.</param>
    public Task<object[]> CallAsync(string destination, string path, string method, params object[] values) =>
        Connection.CallMethodAsync(BusWriter.Call(Connection, destination, path, method, values), static (reply, _) =>
            BusReader.Read(reply).Values
        );

    /// <summary>Null for an error, and for a reply that another client has sent in the bus's place.</summary>
    public async Task<object[]?> AskBusAsync(string member, params object[] values)
    {
        try
        {
            return await Connection.CallMethodAsync(
                BusWriter.Call(Connection, Daemon, DaemonPath, $"{Daemon}.{member}", values),
                static (reply, _) => reply.SenderAsString == Daemon ? BusReader.Read(reply).Values : null
            );
        }
        catch (DBusErrorReplyException)
        {
            return null;
        }
    }

    public async Task<bool> IsOwnUserAsync(string name) =>
        await AskBusAsync("GetConnectionUnixUser", name) is [uint user] && user == Libc.UserId();

    /// <summary>Null if nobody has the name, or the bus does not say who.</summary>
    public async Task<Peer?> PeerAsync(string name) =>
        await AskBusAsync("GetConnectionUnixProcessID", name) is [uint process] ? new Peer(process) : null;

    /// <summary>Calls back with the name of each client that leaves, after the last of its messages.</summary>
    public ValueTask<IDisposable> WatchDeparturesAsync(Action<string> onGone) =>
        WatchAsync(Daemon, DaemonPath, Daemon, "NameOwnerChanged", values =>
        {
            if (values is [string name, string, ""])
            {
                onGone(name);
            }
        });

    public ValueTask<IDisposable> WatchAsync(
        string sender,
        string path,
        string face,
        string member,
        Action<object[]> onSignal
    )
    {
        var rule = new MatchRule
        {
            Type = MessageType.Signal,
            Sender = sender,
            Path = path,
            Interface = face,
            Member = member,
        };
        return Connection.AddMatchAsync(
            rule,
            (signal, _) => signal.SenderAsString == sender ? BusReader.Read(signal).Values : [],
            (Notification<object[]> notice) => onSignal(notice.HasValue ? notice.Value : []),
            emitOnCapturedContext: false
        );
    }

    /// <param name="destination">Null for all who listen.</param>
    public void Signal(string? destination, string path, string name, params object[] values)
    {
        try
        {
            Connection.TrySendMessage(BusWriter.Signal(Connection, destination, path, name, values));
        }
        catch (Exception error) when (error is ObjectDisposedException or DBusConnectionException)
        {
            // The store is closed after the connection, and nobody is left to tell.
        }
    }

    public void Dispose() => Connection.Dispose();

    /// <summary>Takes no file descriptors, so the bus itself turns away a message that has some.</summary>
    private sealed class Options(string address) : DBusConnectionOptions
    {
        protected override ValueTask<SetupResult> SetupAsync(CancellationToken cancellationToken) =>
            new(
                new SetupResult(address)
                {
                    UserId = Libc.UserId().ToString(CultureInfo.InvariantCulture),
                    MachineId = new string('0', 32),
                }
            );
    }
}
