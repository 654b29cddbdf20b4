namespace Foostore.Services.Browser;

/// <summary>When a request is answered. The extension waits only half a second for a status.</summary>
internal enum Pace
{
    /// <summary>It is quick, and changes nothing.</summary>
    AtOnce,

    /// <summary>It reads entries. An error names only its action, so these keep their order.</summary>
    InTurn,

    /// <summary>It may change something, and may wait for the user.</summary>
    Apart,
}
