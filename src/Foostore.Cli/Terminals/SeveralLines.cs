namespace Foostore.Cli.Terminals;

/// <summary>What a prompt for one line does when several arrive at once.</summary>
internal enum SeveralLines
{
    /// <summary>Drops them all, and asks again.</summary>
    Refuse,

    /// <summary>Makes them all its answer.</summary>
    Keep,

    /// <summary>Refuses what the terminal marks as a paste, and leaves other lines for the next prompt.</summary>
    AllowTypingAhead,
}
