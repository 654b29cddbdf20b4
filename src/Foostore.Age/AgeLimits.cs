namespace Foostore.Age;

/// <summary>What a file may demand of its reader before anything in it is authenticated.</summary>
internal static class AgeLimits
{
    /// <summary>Room for <see cref="Stanzas"/> hybrid recipients.</summary>
    public const int HeaderBytes = 2 * 1024 * 1024;

    public const int Stanzas = 1024;

    public const int StanzaArguments = 128;

    /// <summary>4 GiB of memory, and the most that the age program accepts.</summary>
    public const int WorkFactor = 22;

    /// <summary>White space before and after armor.</summary>
    public const int ArmorMargin = 1024;
}
