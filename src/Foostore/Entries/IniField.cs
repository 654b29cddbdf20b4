namespace Foostore.Entries;

/// <summary>One <c>key = value</c> of an INI text, with the lines that continue it.</summary>
internal sealed class IniField
{
    /// <summary>Null above the first section.</summary>
    public required string? Section { get; init; }

    public required string Key { get; init; }

    public required string Value { get; init; }

    /// <summary>Where its first line starts.</summary>
    public required int Start { get; init; }

    /// <summary>The key as written, without the blanks around it.</summary>
    public required Range KeyPlace { get; init; }

    /// <summary>Empty at the key's end for a key with no <c>=</c>.</summary>
    public required Range ValuePlace { get; init; }

    /// <summary>Where the line after its last one starts.</summary>
    public required int Next { get; init; }

    public string Name => Section is null ? Key : $"{Section}.{Key}";

    public bool IsBare => ValuePlace.Start.Equals(KeyPlace.End);
}
