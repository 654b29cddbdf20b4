using System.CommandLine;
using Foostore.Age.Keys;

namespace Foostore.Cli.Commands.Stores;

/// <summary>The options of every command that may make this device's key.</summary>
internal sealed class NewKeyOptions
{
    public Option<string?> Type { get; } =
        Parameters.Choice(
            "--key-type",
            "Post-quantum (the default), or X25519, which age before 1.3 can read",
            "pq",
            "x25519"
        );

    public Option<bool> NoPin { get; } = Parameters.Flag("--no-pin", "Leave the key file unprotected, as for a server");

    public KeyKind? Kind(ParseResult parsed) =>
        parsed.GetValue(Type) switch
        {
            "pq" => KeyKind.Hybrid,
            "x25519" => KeyKind.X25519,
            _ => null,
        };

    public bool WithPin(ParseResult parsed) => !parsed.GetValue(NoPin);
}
