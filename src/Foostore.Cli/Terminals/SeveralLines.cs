namespace Foostore.Cli.Terminals;

/// <summary>What a prompt for one line does when several arrive at once.</summary>
internal enum SeveralLines
{
    /// <summary>Drops them all. It asks again after a marked paste, and otherwise ends the command.</summary>
    Refuse,

    /// <summary>Makes them all its answer.</summary>
    Keep,

    /// <summary>Refuses what the terminal marks as a paste, and leaves other lines for the next prompt.</summary>
    AllowTypingAhead,

    /// <summary>As <see cref="Keep"/>, but of lines that came before the prompt it takes only the first.</summary>
    KeepUnlessTypedAhead,
}
