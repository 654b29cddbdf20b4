namespace Foostore.Cli.Agent;

/// <summary>The agent's requests and answers. None of them gives out the identity.</summary>
internal enum AgentCode : byte
{
    No = 0,
    Yes = 1,

    /// <summary>The digest of the identity file, then a PIN to check if the caller has one.</summary>
    Hello = 2,

    /// <summary>A stanza of an age header; the answer is its file key.</summary>
    Unwrap = 3,

    Recipients = 4,
    Stop = 5,
    WrongPin = 6,

    /// <summary>A classic store's PIN. Only a running sync answers it, for git's credential helper.</summary>
    ClassicPin = 7,

    /// <summary>When the agent ends, in Unix seconds. One of release 1.0 answers no.</summary>
    End = 8,
}
