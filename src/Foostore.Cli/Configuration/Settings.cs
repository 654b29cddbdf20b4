namespace Foostore.Cli.Configuration;

/// <summary>The configuration, merged over the defaults, with every path absolute.</summary>
internal sealed record Settings
{
    public required string Home { get; init; }

    /// <summary>Our own configuration file, whether or not it exists.</summary>
    public required string ConfigFile { get; init; }

    /// <summary>The file that was read, which may be geheim.rb's.</summary>
    public string? SourceFile { get; init; }

    /// <summary>True where the store was found by geheim.rb's file or defaults.</summary>
    public bool IsGeheims { get; init; }

    /// <summary>The named store in use, or null for the default one.</summary>
    public string? StoreName { get; init; }

    public required string DataDir { get; init; }

    public required string ExportDir { get; init; }

    public required string KeyFile { get; init; }

    public required string IdentityFile { get; init; }

    public int KeyLength { get; init; } = 32;

    public string EncAlg { get; init; } = "AES-256-CBC";

    public string AddToIv { get; init; } = "Hello world";

    public int KdfWorkFactor { get; init; } = 18;

    public int AgentMinutes { get; init; } = 10;

    public string? EditCmd { get; init; }

    public string? GnomeClipboardCmd { get; init; }

    public string? MacosClipboardCmd { get; init; }

    public int ClipboardSeconds { get; init; } = 45;

    public string? Pinentry { get; init; }

    public string? PinCmd { get; init; }

    public bool AutoSync { get; init; }

    /// <summary>Patterns for the Secret Service's items that are never synced.</summary>
    public IReadOnlyList<string> KeyringDeviceOnly { get; init; } = [];

    public int SyncTimeoutSeconds { get; init; } = 30;

    /// <summary>Null means every remote of the repository.</summary>
    public IReadOnlyList<string>? SyncRepos { get; init; }
}
